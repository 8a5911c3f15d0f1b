export { pictureUrls } from './assets.js';
export {
  type Background,
  type BackgroundEffect,
  backgroundEffect,
  type BackgroundOptions,
} from './background/effect.js';
export type { BackgroundQuality } from './messages.js';
export { noiseSuppression } from './noise/suppression.js';
