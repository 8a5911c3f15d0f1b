const element = document.getElementById('root');
// public/browser-check.js removes #root in an old browser. Throwing stops the app from signing in and taking calls with
// no UI.
if (!element) throw new Error('This browser is too old for Carillon.');

export const root: HTMLElement = element;
