export const sharingText = {
  share: 'Share screen',
  stopSharing: 'Stop sharing screen',
  screenOf: (name: string): string => `${name} (screen)`,
  shareHasSound: 'With sound',
  sharingScreen: 'You are sharing your screen.',
  sharingWithSound: 'You are sharing your screen and its sound.',
  sharingWithoutSound: 'You are sharing your screen, without sound.',
  sharingSoundMuted: 'You are sharing your screen. Unmute to share its sound again.',
  sharingHeld: 'Your screen is not shown while the call is on hold.',
  shareStopped: {
    browser: 'The browser has stopped sharing your screen.',
    host: 'A host has stopped you sharing your screen.',
    reload: 'Your screen is no longer shared, because the page was reloaded.',
  },
  shareRefusals: {
    system:
      'Your computer does not let this browser record the screen. Allow it in the privacy settings, and restart the browser.',
    policy: 'Screen sharing is not allowed on this page. Ask whoever runs the site.',
    denied:
      'The browser is blocking screen sharing. Allow it from the icon in the address bar, or ask your administrator.',
    failed: 'Your screen could not be shared. Try again, or choose another window.',
  },
  shareToolsFailed: 'Zooming and drawing could not be loaded. Reload the page to use them.',

  shareTools: 'Tools for the shared screen',
  shareSurface: 'Shared picture',
  shareZoomIn: 'Zoom in',
  shareZoomOut: 'Zoom out',
  shareZoomReset: (percent: string): string => `${percent}. Reset the zoom`,
  shareZoomKeys: 'Plus and minus zoom, the arrow keys move, and 0 resets.',
  shareFullScreen: 'Full screen',
  shareExitFullScreen: 'Exit full screen',

  marksAllow: 'Let others point and draw',
  marksUnavailable: 'Pointing and drawing are not available to you in this call.',
  marksAllowed: (name: string): string => `You can now point and draw on the screen of \u2068${name}\u2069.`,
  marksWithdrawn: (name: string): string =>
    `You can no longer point and draw on the screen of \u2068${name}\u2069.`,
  marksPoint: 'Point',
  marksDraw: 'Draw',
  marksUndo: 'Undo my last stroke',
  marksEraseOwn: 'Erase my drawing',
  marksClearAll: 'Clear all drawing',
  marksFull: 'There is no room for more drawing. Erase some of yours, or ask the presenter to clear it all.',
  marksPointKeys: 'The arrow keys move your pointer. Escape puts it away.',
  marksDrawKeys: 'The arrow keys move the pen. Space puts it down and lifts it. Escape puts it away.',

  pictureInPicture: 'Picture-in-picture',
  pictureInPictureFailed: 'Picture-in-picture could not be opened.',
  pictureInPictureNoVideo: 'In this browser, picture-in-picture needs a camera or a screen to show.',
  compactReconnecting: 'Reconnecting…',
};
