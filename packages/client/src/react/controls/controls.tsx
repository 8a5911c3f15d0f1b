import { REACTIONS } from '@carillon/protocol';
import {
  Ellipsis,
  Grip,
  Hand,
  Keyboard,
  LayoutGrid,
  MonitorUp,
  Pause,
  PhoneOff,
  Play,
  Settings,
  SmilePlus,
  SquareUser,
} from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { IconButton } from '../components/icon-button.js';
import { Menu, MenuItem } from '../components/menu.js';
import { useText } from '../context.js';
import { PictureMenuItems } from '../devices/call-devices.js';
import { EffectsMenuItem } from '../effects/controls.js';
import type { Run } from '../hooks/action.js';
import { PollsMenuItem } from '../polls/polls.js';
import { QuestionsMenuItem } from '../questions/questions.js';
import { dialogBeforeLeaving } from '../screens/leave-choice.js';
import type { Layout } from '../stage/arrange.js';
import { PictureInPictureItem } from '../stage/pip/picture-in-picture.js';
import { useShareToggle } from '../stage/share/presenting.js';
import { DeviceButtons } from './device-buttons.js';
import { refusalOf, runUnless } from './refusals.js';

export type DialogName = 'devices' | 'shortcuts' | 'leave' | 'end' | 'keypad' | 'phone';

export interface ControlsProps {
  call: CallSession;
  run: Run;
  layout: Layout;
  toggleLayout: () => void;
  open: (dialog: DialogName) => void;
  openPolls: () => void;
  openQuestions: () => void;
}

function Reactions({ call, run }: Pick<ControlsProps, 'call' | 'run'>): ReactNode {
  return (
    <DropdownMenu.Group className="crl-reaction-row">
      {REACTIONS.map((reaction) => (
        <DropdownMenu.Item
          key={reaction}
          className="crl-menu-item"
          onSelect={() => run(() => call.react(reaction))}
        >
          {reaction}
        </DropdownMenu.Item>
      ))}
    </DropdownMenu.Group>
  );
}

export function Controls({
  call,
  run,
  layout,
  toggleLayout,
  open,
  openPolls,
  openQuestions,
}: ControlsProps): ReactNode {
  const text = useText();
  const toggleShare = useShareToggle(call);
  const { screenShared, onHold, state } = call;
  const inside = state !== 'calling' && state !== 'lobby';
  const group = inside && !call.twoParty;
  // Offer DTMF only for a phone that may be an IVR. One that dialled into a meeting is not.
  const takesDtmf = call.members.some(
    (member) => member.address !== undefined && member.state === 'joined' && (!group || member.invitedBy),
  );
  const raised = Boolean(call.me?.handRaisedAt);
  const hold = { icon: onHold ? Play : Pause, label: onHold ? text.resume : text.hold };
  const toggleHold = (): void => run(() => (onHold ? call.resume() : call.hold()));
  const leave = (): void => {
    const dialog = dialogBeforeLeaving(call);
    if (dialog) open(dialog);
    else run(() => call.hangup());
  };
  const refusals = {
    microphone: refusalOf(call, 'publishAudio', text),
    camera: refusalOf(call, 'publishVideo', text),
    screen: refusalOf(call, 'shareScreen', text),
  };

  return (
    <div className="crl-controls" role="group" aria-label={text.controls}>
      <DeviceButtons devices={call} run={run} refusals={refusals} />
      {takesDtmf && !group && <IconButton icon={Grip} label={text.keypad} onClick={() => open('keypad')} />}
      {inside && (group || !takesDtmf) && 'getDisplayMedia' in (navigator.mediaDevices ?? {}) && (
        <IconButton
          icon={MonitorUp}
          label={screenShared ? text.stopSharing : text.share}
          tone={screenShared ? 'on' : undefined}
          refusal={refusals.screen}
          onClick={() => runUnless(refusals.screen, run, toggleShare)}
        />
      )}
      {group && !onHold && (
        <IconButton
          icon={Hand}
          label={raised ? text.lowerHand : text.raiseHand}
          tone={raised ? 'on' : undefined}
          onClick={() => run(() => call.setHandRaised(!raised))}
        />
      )}
      {group && (
        <Menu trigger={<IconButton icon={SmilePlus} label={text.react} className="crl-wide" />}>
          <Reactions call={call} run={run} />
        </Menu>
      )}
      {inside && (!group || onHold) && (
        <IconButton {...hold} tone={onHold ? 'off' : undefined} onClick={toggleHold} />
      )}
      <Menu trigger={<IconButton icon={Ellipsis} label={text.more} />}>
        {inside && <Reactions call={call} run={run} />}
        {inside && <PollsMenuItem call={call} open={openPolls} />}
        {group && <QuestionsMenuItem call={call} open={openQuestions} />}
        {group && (
          <MenuItem
            icon={layout === 'grid' ? SquareUser : LayoutGrid}
            label={layout === 'grid' ? text.speakerLayout : text.gridLayout}
            onSelect={toggleLayout}
          />
        )}
        {group && !onHold && <MenuItem {...hold} onSelect={toggleHold} />}
        {takesDtmf && group && <MenuItem icon={Grip} label={text.keypad} onSelect={() => open('keypad')} />}
        <EffectsMenuItem />
        {inside && <PictureMenuItems call={call} />}
        {inside && <PictureInPictureItem call={call} />}
        <MenuItem icon={Settings} label={text.devices} onSelect={() => open('devices')} />
        <MenuItem icon={Keyboard} label={text.shortcuts} onSelect={() => open('shortcuts')} />
        {group && call.isHost && (
          <MenuItem icon={PhoneOff} label={text.endForAll} danger onSelect={() => open('end')} />
        )}
      </Menu>
      <button type="button" className="crl-button" data-tone="danger" onClick={leave}>
        <PhoneOff size={18} aria-hidden className="crl-wide" />{' '}
        {state === 'calling' ? text.cancel : text.leave}
      </button>
    </div>
  );
}
