import type { CallText } from '../text.js';
import type { EffectsState } from './store.js';

/** Why the background is not as the user chose it. A failure is reported by the call or the preview, as an error. */
export function describeShortfall(
  { status, pictureMissing }: EffectsState,
  text: CallText,
): string | undefined {
  if (!status || status === 'starting' || status === 'failed') return undefined;
  if (status === 'covered') return text.effectCovered;
  if (pictureMissing) return text.effectPictureMissing;
  return status === 'reduced' ? text.effectReduced : undefined;
}
