import type { ReactNode } from 'react';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import { chooseNoise, useEffects } from './store.js';

export function NoiseSwitch(): ReactNode {
  const text = useText();
  const { enabled, noise, noiseFailed } = useEffects();
  if (!enabled) return null;
  return (
    <div>
      <Setting label={text.noiseSuppression} checked={noise} onChange={chooseNoise} />
      {/* No alert: the call or the preview has announced it, possibly behind a dialog. */}
      {noiseFailed && (
        <p className="crl-problem crl-effects-note">{text.errors.microphone_processor_failed}</p>
      )}
    </div>
  );
}
