export const deviceText = {
  microphone: 'Microphone',
  camera: 'Camera',
  speaker: 'Speaker',
  defaultDevice: 'System default',
  level: 'Input level',
  testSpeaker: 'Test speaker',
  yourCamera: 'Your camera',
  cameraIsOff: 'The camera is off',
};
