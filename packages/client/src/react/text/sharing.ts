export const sharingText = {
  share: 'Share screen',
  stopSharing: 'Stop sharing screen',
  screenOf: (name: string): string => `${name} (screen)`,
};
