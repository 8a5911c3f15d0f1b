import { Volume2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Preview } from '../../calls/preview.js';
import { IconButton } from '../components/icon-button.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';
import { LevelMeter } from './level-meter.js';
import { type DeviceRole, prefer, usePreferred } from './preferences.js';
import { playTone } from './tones.js';

const TEST_MS = 2200;
const KINDS: Record<DeviceRole, MediaDeviceKind> = {
  microphone: 'audioinput',
  camera: 'videoinput',
  speaker: 'audiooutput',
};

/** Browsers give device labels only after a device has been opened, so the list is read again when `opened` changes. */
function useDeviceList(opened: unknown): MediaDeviceInfo[] {
  const [list, setList] = useState<MediaDeviceInfo[]>([]);
  useEffect(() => {
    const devices = navigator.mediaDevices as MediaDevices | undefined;
    const read = (): void => void devices?.enumerateDevices().then(setList);
    read();
    devices?.addEventListener('devicechange', read);
    return () => devices?.removeEventListener('devicechange', read);
  }, [opened]);
  return list;
}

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

/** Chooses the microphone, camera and speaker, and remembers them. */
export function DeviceSettings({ target, stream }: DeviceSettingsProps): ReactNode {
  const text = useText();
  const [[microphone], [camera]] = [stream?.getAudioTracks() ?? [], stream?.getVideoTracks() ?? []];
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
      <div>
        <DeviceSelect
          role="microphone"
          list={list}
          inUse={microphone}
          onChoose={(id) => run(() => target.switchMicrophone(id).then(() => prefer('microphone', id)))}
        />
        <LevelMeter track={microphone} />
      </div>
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
    </div>
  );
}
