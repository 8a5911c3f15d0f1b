import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { ConfirmButtons } from '../components/confirm-buttons.js';
import { DialPad, DtmfKeypad } from '../components/keypad.js';
import { Modal } from '../components/modal.js';
import { useText } from '../context.js';
import type { DialogName } from '../controls/controls.js';
import { DeviceSettings } from '../devices/device-settings.js';
import type { Run } from '../hooks/action.js';
import type { Shortcut } from '../hooks/shortcuts.js';
import { LeaveChoice } from './leave-choice.js';

interface Props {
  dialog: DialogName;
  call: CallSession;
  run: Run;
  shortcuts: Shortcut[];
  onClose: () => void;
}

/** The dialogs of a call. */
export function CallDialog({ dialog, call, run, shortcuts, onClose }: Props): ReactNode {
  const text = useText();
  const title = {
    devices: text.devices,
    shortcuts: text.shortcuts,
    leave: text.leaveQuestion,
    end: text.endForAllQuestion,
    keypad: text.keypad,
    phone: text.addPhone,
  }[dialog];
  return (
    <Modal title={title} onClose={onClose}>
      {dialog === 'devices' && <DeviceSettings target={call} stream={call.localUserMediaStream} />}
      {dialog === 'keypad' && <DtmfKeypad send={(digits) => call.sendDigits(digits)} />}
      {dialog === 'phone' && <DialPad dial={(number) => call.addPhone(number).then(onClose)} />}
      {dialog === 'shortcuts' && (
        <dl className="crl-shortcuts">
          {shortcuts.map(({ key, label }) => (
            <div key={key}>
              <dt>{label}</dt>
              <dd>
                <kbd>Alt</kbd> <kbd>{key}</kbd>
              </dd>
            </div>
          ))}
          <div>
            <dt>{text.holdSpace}</dt>
            <dd>
              <kbd>{text.spaceKey}</kbd>
            </dd>
          </div>
        </dl>
      )}
      {dialog === 'leave' && <LeaveChoice call={call} />}
      {dialog === 'end' && (
        <ConfirmButtons
          label={text.endForAll}
          onConfirm={() => run(() => call.host.endForAll().finally(onClose))}
          onCancel={onClose}
        />
      )}
    </Modal>
  );
}
