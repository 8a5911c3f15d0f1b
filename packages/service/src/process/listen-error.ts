import { SettingsError } from '../settings/settings-error.js';

/** Turns an error from `listen` into a `SettingsError` that names the setting to change. Others pass through. */
export function listenError(error: unknown, setting: string, host: string, port: number): unknown {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return new SettingsError(`Port ${port} is in use. Stop what uses it, or set ${setting}.`);
    case 'EACCES':
      return new SettingsError(`This user may not listen on port ${port}. Set ${setting} to 1024 or above.`);
    case 'EADDRNOTAVAIL':
      return new SettingsError(`CARILLON_HOST (${host}) is not an address of this machine.`);
    default:
      return error;
  }
}
