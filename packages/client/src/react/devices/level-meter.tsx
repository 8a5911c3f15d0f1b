import { type ReactNode, useEffect, useState } from 'react';
import { useText } from '../context.js';
import { levelOf } from './microphone-tap.js';

const FLOOR_DB = -60;

export function LevelMeter({ track }: { track: MediaStreamTrack | undefined }): ReactNode {
  const text = useText();
  const [level, setLevel] = useState(0);
  useEffect(() => {
    setLevel(0);
    if (!track) return undefined;
    const context = new AudioContext();
    const analyser = new AnalyserNode(context, { fftSize: 1024 });
    context.createMediaStreamSource(new MediaStream([track])).connect(analyser);
    const timer = setInterval(
      () => setLevel(Math.round(Math.max(0, 1 - levelOf(analyser) / FLOOR_DB) * 100)),
      80,
    );
    return () => {
      clearInterval(timer);
      void context.close();
    };
  }, [track]);

  return (
    <div
      className="crl-meter"
      role="meter"
      aria-label={text.level}
      aria-valuenow={level}
      aria-valuemin={0}
      aria-valuemax={100}
    >
      <div style={{ scale: `${level / 100} 1` }} />
    </div>
  );
}
