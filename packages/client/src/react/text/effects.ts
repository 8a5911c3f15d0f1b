export const effectText = {
  effects: 'Backgrounds and effects',
  effectBackground: 'Background',
  effectNone: 'No effect',
  effectLightBlur: 'Light blur',
  effectStrongBlur: 'Strong blur',
  effectPictures: { hills: 'Hills', sea: 'Sea at dusk', study: 'Study', shapes: 'Shapes' },
  effectOwnPicture: 'Your picture',
  effectAddPicture: 'Add a picture',
  effectReplacePicture: 'Replace your picture',
  effectRemovePicture: 'Remove your picture',
  effectPictureStaysHere: 'Your picture is kept only in this browser.',
  effectPictureUnreadable:
    'That file is not a picture that this browser can read. Choose a JPEG, PNG or WebP file.',
  effectPictureTooLarge: (megabytes: number): string =>
    `That file is too large. Choose a picture of up to ${megabytes} MB.`,
  effectPictureNotKept: 'This browser cannot store your picture, so it lasts only until you leave this page.',
  effectPictureMissing: 'Your background picture could not be loaded, so your background is blurred instead.',
  effectCameraOff: 'Your camera is off. Your choice applies when you turn it on.',
  effectStarting: 'Your background is starting. Nobody sees your camera until it is ready.',
  effectReduced:
    'This device cannot keep up with your background, so your video is less sharp or less smooth for now.',
  effectCovered:
    'This device is too slow for your background, so your whole picture is blurred for now. Closing other programs may help.',
  effectChange: 'Change background',
  effectsNotLoaded: 'The backgrounds could not be loaded. Check your network, and reload the page.',
  noiseSuppression: 'Noise suppression',
};

export const effectErrors = {
  camera_processor_failed:
    'Your background effect could not run, so your camera was turned off to keep your room hidden. Turn the camera on to try again, or choose another effect.',
  microphone_processor_failed: 'Noise suppression could not run, so your microphone is used without it.',
};
