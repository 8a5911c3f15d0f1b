import { Mic, Square } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from '../components/icon-button.js';
import { useText } from '../context.js';
import { LevelMeter } from './level-meter.js';
import type { TestPhase } from './play-back.js';

interface Props {
  track: MediaStreamTrack | undefined;
  /** Whether the others in a call hear this microphone. */
  live: boolean;
  /** The choice of microphone, which goes beside the button. */
  children: ReactNode;
}

/** A button that records the microphone and plays it back, and a line that says how that is going. */
export function MicrophoneTest({ track, live, children }: Props): ReactNode {
  const text = useText();
  const [phase, setPhase] = useState<TestPhase | 'off' | 'failed'>();
  const running = phase === 'recording' || phase === 'playing';
  useEffect(() => setPhase(undefined), [track]);
  useEffect(() => {
    if (!running || !track) return undefined;
    let stop: (() => void) | undefined;
    let wanted = true;
    import('./play-back.js')
      .then(({ recordAndPlayBack }) => {
        if (wanted) stop = recordAndPlayBack(track, setPhase);
      })
      .catch(() => wanted && setPhase('failed'));
    return () => {
      wanted = false;
      stop?.();
    };
  }, [running, track]);

  return (
    <div>
      <div className="crl-with-button">
        {children}
        <IconButton
          icon={running ? Square : Mic}
          label={running ? text.stopMicrophoneTest : text.testMicrophone}
          tone={running ? 'on' : undefined}
          onClick={() => setPhase(running ? undefined : track ? 'recording' : 'off')}
        />
      </div>
      <LevelMeter track={track} />
      <p className="crl-test-phase" role="status" data-phase={phase}>
        {phase && text.microphoneTest[phase === 'recording' && live ? 'recordingLive' : phase]}
      </p>
    </div>
  );
}
