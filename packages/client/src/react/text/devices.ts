export const deviceText = {
  microphone: 'Microphone',
  camera: 'Camera',
  speaker: 'Speaker',
  defaultDevice: 'System default',
  level: 'Input level',
  testSpeaker: 'Test speaker',
  yourCamera: 'Your camera',
  cameraIsOff: 'The camera is off',

  testMicrophone: 'Test microphone',
  stopMicrophoneTest: 'Stop the test',
  microphoneTest: {
    recording: 'Recording. Say a few words…',
    recordingLive: 'Recording. Say a few words… The others can hear you too.',
    playing: 'Playing it back…',
    done: 'If you did not hear yourself, choose another speaker or turn it up.',
    silent: 'The microphone picked up nothing. Check its own mute switch, or choose another.',
    off: 'Turn the microphone on to test it.',
    failed: 'The test could not start. Reload the page, and try again.',
  },

  pushToTalk: 'Push to talk',
  pushToTalkHint: 'While muted, hold Space, or touch and hold the microphone button.',
  holdSpace: 'Hold to talk while muted',
  spaceKey: 'Space',
  unmuteToTalk: 'The host has muted you, so use the microphone button to speak.',
  mutedReminder: 'Tell me when I speak while muted',
  mutedWhileSpeaking: 'Are you talking? You are muted.',
  unmuteNow: 'Unmute',

  volumeOf: (name: string): string => `Volume of ${name}`,
  muteForMe: 'Mute for me',
  mutedForYou: 'Muted for you',

  hideSelf: 'Hide my picture',
  showSelf: 'Show my picture',
  selfHidden: 'Your picture is hidden from you. The others still see it.',
  lowData: 'Low-data mode',
  lowDataHint: 'Receive no cameras, and send a small picture.',
  lowDataOff: 'Turn off low data',
  lowDataNotice: 'Low-data mode is on. You get sound and shared screens, but no cameras.',

  microphoneLost: 'Your microphone was disconnected.',
  microphoneReplaced: (name: string): string =>
    `Your microphone was disconnected. You are now using ${name}.`,
  microphoneSilenced: 'Your system has muted the microphone, so nobody can hear you.',
  cameraLost: 'Your camera was disconnected, and is now off.',
  deviceChanges: {
    microphone: {
      inUse: (name: string): string => `Your microphone is now ${name}.`,
      added: (name: string): string => `A microphone was connected: ${name}`,
    },
    speaker: {
      inUse: (name: string): string => `Sound now plays on ${name}.`,
      added: (name: string): string => `A speaker was connected: ${name}`,
    },
  },
  useDevice: 'Use it',
};
