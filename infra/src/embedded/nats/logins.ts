import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readIfPresent, readJson, writeJson } from '../../system/files.js';
import { LOOPBACK } from '../../system/ports.js';

export interface Login {
  user: string;
  password: string;
}

export interface Tenant {
  sid: string;
  /** The integrator's login. */
  events: Login;
  /** The launcher's login, for creating the tenant's stream. */
  admin: Login;
}

export interface Logins {
  internal: Login;
  tenants: Tenant[];
}

const INTERNAL_USER = 'carillon';
const passwordsSchema = z.record(z.string(), z.string());
const newPassword = (): string => randomBytes(24).toString('hex');

/**
 * The logins of these accounts, and of every account already in `passwords.json`. Missing passwords are generated.
 * The account named by `renew` gets a new `events` password.
 */
export function ensureLogins(dir: string, accountSids: string[], renew?: string): Logins {
  const file = join(dir, 'passwords.json');
  const passwords = readJson(file, passwordsSchema) ?? {};
  const known = Object.keys(passwords).flatMap((key) => /^events-(.*)/.exec(key)?.[1] ?? []);
  if (renew) passwords[`events-${renew}`] = newPassword();
  const login = (user: string, key = user): Login => {
    passwords[key] ??= newPassword();
    return { user, password: passwords[key] };
  };
  const logins = {
    internal: login(INTERNAL_USER),
    tenants: [...new Set([...accountSids, ...known])].map((sid, index) => ({
      sid,
      // User names are unique across a server.
      events: login(index === 0 ? 'events' : `events-${sid}`, `events-${sid}`),
      admin: login(`admin-${sid}`),
    })),
  };
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  writeJson(file, passwords);
  return logins;
}

export function natsUrl(port: number, login?: Login): string {
  return `nats://${login ? `${login.user}:${login.password}@` : ''}${LOOPBACK}:${port}`;
}

/** The internal URL of the server that last ran from `dir`, if one has. */
export function savedInternalUrl(dir: string): string | undefined {
  const password = readJson(join(dir, 'passwords.json'), passwordsSchema)?.[INTERNAL_USER];
  const port = Number(readIfPresent(join(dir, 'port')));
  return password && port ? natsUrl(port, { user: INTERNAL_USER, password }) : undefined;
}
