import { Mic, MicOff, Video, VideoOff } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Preview } from '../../calls/preview.js';
import { IconButton } from '../components/icon-button.js';
import { useText } from '../context.js';
import { type Devices, toggleCamera, toggleMicrophone } from '../devices/choices.js';
import { useTouchToTalk } from '../devices/push-to-talk.js';
import type { Run } from '../hooks/action.js';
import { runUnless } from './refusals.js';

interface Props {
  devices: CallSession | Preview;
  run: Run;
  /** Why a device cannot be turned on. */
  refusals?: { microphone?: string | undefined; camera?: string | undefined };
}

export function DeviceButtons({ devices, run, refusals = {} }: Props): ReactNode {
  const text = useText();
  const { microphoneMuted: muted, cameraEnabled: cameraOn } = devices;
  const touchToTalk = useTouchToTalk('feeds' in devices ? devices : undefined, run);
  const onClick =
    (refusal: string | undefined, toggle: (target: Devices) => Promise<void>) =>
    ({ detail, currentTarget }: MouseEvent<HTMLElement>): void => {
      // If the button kept the focus after a pointer's click, Space to talk would press it and turn the device on.
      if (detail > 0) currentTarget.blur();
      runUnless(refusal, run, () => toggle(devices));
    };
  return (
    <>
      <IconButton
        {...touchToTalk}
        className="crl-microphone"
        icon={muted ? MicOff : Mic}
        label={muted ? text.unmute : text.mute}
        tone={muted ? 'off' : undefined}
        refusal={refusals.microphone}
        onClick={onClick(refusals.microphone, toggleMicrophone)}
      />
      <IconButton
        icon={cameraOn ? Video : VideoOff}
        label={cameraOn ? text.cameraOff : text.cameraOn}
        tone={cameraOn ? undefined : 'off'}
        refusal={refusals.camera}
        onClick={onClick(refusals.camera, toggleCamera)}
      />
    </>
  );
}
