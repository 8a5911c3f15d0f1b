import type { CarillonClient } from '@carillon/client';
import { DevicePreview, Modal, Problem, useAction, useChanges, usePreview } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { type CallTarget, isLive } from './call-target.ts';
import './channels.css';

interface Props {
  client: CarillonClient;
  target: CallTarget;
  onClose: () => void;
}

/** Shows the devices before a channel's call is started or joined. */
export function StartCall({ client, target, onClose }: Props): ReactNode {
  const { name, type, channelId, callId, isMeeting, isViewer = false } = target;
  const preview = usePreview({ off: isViewer, voice: type === 'voice' });
  const { busy, error, run } = useAction({ ...text.joinErrors, forbidden: text.channelGoneDetail });
  const starts = !isLive(useChanges(client), channelId) && !callId && !isMeeting;

  async function join(): Promise<void> {
    const options = { ...preview?.joinOptions(), move: true };
    await (callId ? client.joinCall(callId, options) : client.createGroupCall(channelId, type, options));
    onClose();
  }

  return (
    <Modal title={name} onClose={onClose}>
      <div className="start-call">
        {preview && !isViewer && <DevicePreview preview={preview} />}
        <div className="crl-form">
          {isViewer && <p className="crl-faint">{text.forViewers}</p>}
          <Problem>{error}</Problem>
          <button className="crl-button" data-tone="on" autoFocus onClick={() => busy || run(join)}>
            {starts ? text.startChannelCall : text.join}
          </button>
          {starts && <small className="crl-faint">{text.nobodyIsRung}</small>}
        </div>
      </div>
    </Modal>
  );
}
