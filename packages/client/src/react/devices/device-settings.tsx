import { Volume2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Preview } from '../../calls/preview.js';
import { IconButton } from '../components/icon-button.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';
import { useDeviceList } from './device-list.js';
import { DeviceSwitches } from './device-switches.js';
import { MicrophoneTest } from './microphone-test.js';
import { chooseMicrophone, type DeviceRole, prefer, usePreferred } from './preferences.js';
import { playTone } from './tones.js';

const TEST_MS = 2200;
const KINDS: Record<DeviceRole, MediaDeviceKind> = {
  microphone: 'audioinput',
  camera: 'videoinput',
  speaker: 'audiooutput',
};

interface DeviceSelectProps {
  role: DeviceRole;
  list: MediaDeviceInfo[];
  inUse?: MediaStreamTrack | undefined;
  onChoose: (deviceId: string) => void;
}

function DeviceSelect({ role, list, inUse, onChoose }: DeviceSelectProps): ReactNode {
  const text = useText();
  const preferred = usePreferred(role);
  // A browser may list speakers and have no way to choose one.
  const canChoose = role !== 'speaker' || 'setSinkId' in HTMLMediaElement.prototype;
  const options = list.filter(({ kind, deviceId }) => canChoose && kind === KINDS[role] && deviceId);
  const value = [inUse?.getSettings().deviceId, preferred].find((id) =>
    options.some(({ deviceId }) => deviceId === id),
  );
  return (
    <label className="crl-field">
      <span>{text[role]}</span>
      <select
        dir="auto"
        value={value ?? options[0]?.deviceId ?? ''}
        disabled={options.length === 0}
        onChange={({ target }) => onChoose(target.value)}
      >
        {options.length === 0 && <option value="">{text.defaultDevice}</option>}
        {options.map(({ deviceId, label }) => (
          <option key={deviceId} value={deviceId}>
            {label || text.defaultDevice}
          </option>
        ))}
      </select>
    </label>
  );
}

export interface DeviceSettingsProps {
  /** A call or a preview. */
  target: Pick<Preview, 'switchMicrophone' | 'switchCamera'>;
  /** The local stream of `target`. */
  stream: MediaStream | undefined;
}

const isCall = (target: object): target is CallSession => 'feeds' in target;

/** Chooses and tests the microphone, camera and speaker, and remembers them. */
export function DeviceSettings({ target, stream }: DeviceSettingsProps): ReactNode {
  const text = useText();
  const [[microphone], [camera]] = [stream?.getAudioTracks() ?? [], stream?.getVideoTracks() ?? []];
  const call = isCall(target) ? target : undefined;
  const list = useDeviceList(microphone ?? camera);
  const { error, run } = useAction();
  const [testing, setTesting] = useState(false);
  useEffect(() => {
    if (!testing) return undefined;
    const [stop, timer] = [playTone('ring'), setTimeout(() => setTesting(false), TEST_MS)];
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [testing]);

  return (
    <div className="crl-devices">
      <MicrophoneTest track={microphone} live={call?.microphoneMuted === false}>
        <DeviceSelect
          role="microphone"
          list={list}
          inUse={microphone}
          onChoose={(id) => run(() => chooseMicrophone(target, id))}
        />
      </MicrophoneTest>
      <DeviceSelect
        role="camera"
        list={list}
        inUse={camera}
        onChoose={(id) => run(() => target.switchCamera(id).then(() => prefer('camera', id)))}
      />
      <div className="crl-with-button">
        <DeviceSelect role="speaker" list={list} onChoose={(id) => prefer('speaker', id)} />
        <IconButton
          icon={Volume2}
          label={text.testSpeaker}
          tone={testing ? 'on' : undefined}
          onClick={() => setTesting(!testing)}
        />
      </div>
      <Problem>{error}</Problem>
      <DeviceSwitches call={call} />
    </div>
  );
}
