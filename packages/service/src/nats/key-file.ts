import { readFileSync } from 'node:fs';
import { type Authenticator, jwtAuthenticator, nkeyAuthenticator, nkeys } from '@nats-io/transport-node';
import type { Settings } from '../settings/schema.js';
import { SettingsError } from '../settings/settings-error.js';

const CREDS = 'CARILLON_NATS_CREDS_FILE';
const NKEY = 'CARILLON_NATS_NKEY_FILE';

// Not the library's `credsAuthenticator`, which refuses a file with CRLF or without its last line end.
const JWT = /^\s*(eyJ[\w-]+\.[\w-]+\.[\w-]+)\s*$/m;
const USER_SEED = /^\s*(SU[A-Z2-7]{56})\s*$/m;

export type KeyFiles = Pick<Settings, typeof CREDS | typeof NKEY>;

/** Errors never quote `path`, because an operator may have put the secret itself in the setting. */
function read(setting: keyof KeyFiles, path: string): Authenticator {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SettingsError(`${setting} must be the path of a file that can be read (${code}).`);
  }

  const seed = Buffer.from(USER_SEED.exec(text)?.[1] ?? '');
  try {
    nkeys.fromSeed(seed);
  } catch {
    throw new SettingsError(`The file in ${setting} holds no valid seed of a user, which starts with SU.`);
  }
  if (setting === NKEY) return nkeyAuthenticator(seed);
  const jwt = JWT.exec(text)?.[1];
  if (!jwt) throw new SettingsError(`The file in ${CREDS} holds no JWT. For a seed alone, set ${NKEY}.`);
  return jwtAuthenticator(jwt, seed);
}

/** The name of the key file setting that is in use, if any. */
export function keyFileSetting(files: KeyFiles): keyof KeyFiles | undefined {
  return ([CREDS, NKEY] as const).find((name) => files[name]);
}

/** Throws if the file is unusable. It is read again at each reconnection, so renewing it needs no restart. */
export function keyFileAuthenticator(files: KeyFiles): Authenticator | undefined {
  const setting = keyFileSetting(files);
  if (!setting) return undefined;
  let latest = read(setting, files[setting]!);
  return (nonce) => {
    try {
      latest = read(setting, files[setting]!);
    } catch {
      // The file may be half written. A throw would close the connection for good, so the last login is tried again.
    }
    return latest(nonce);
  };
}
