// The chunk that is loaded when a screen is first shared.
export { PresenterBar } from './presenter-bar.js';
export { ShareView } from './share-view.js';
