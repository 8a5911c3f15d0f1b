/** An error that the operator fixes by changing a setting. Only its message is printed, with no stack. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}
