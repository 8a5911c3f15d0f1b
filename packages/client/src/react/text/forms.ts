export const formText = {
  fieldRequired: 'Fill this in.',
  fieldTooShort: (least: number): string => `Use at least ${least} characters.`,
  fieldTooLong: (most: number): string => `Use at most ${most} characters.`,
  fieldOutOfRange: (least: number, most: number): string => `Enter a whole number from ${least} to ${most}.`,
  fieldInvalid: 'This cannot be used. Check it, and try again.',
};
