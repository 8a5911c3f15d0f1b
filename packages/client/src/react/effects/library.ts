import type { TrackProcessor } from '../../media/processors.js';

export type PictureName = 'hills' | 'sea' | 'study' | 'shapes';
export type Background = { blur: 'light' | 'strong' } | { picture: string | Blob };
export type BackgroundQuality = 'full' | 'reduced' | 'covered';

export interface BackgroundProcessor extends TrackProcessor {
  setBackground(background: Background): Promise<void>;
}

/** What the components use of `@carillon/effects`, which they cannot import because it may not be installed. */
export interface EffectsLibrary {
  backgroundEffect(options: { onQuality: (quality: BackgroundQuality) => void }): BackgroundProcessor;
  noiseSuppression(): TrackProcessor;
  pictureUrls(): Record<PictureName, string>;
}
