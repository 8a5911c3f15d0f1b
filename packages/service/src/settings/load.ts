import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { LIMITS } from '@carillon/protocol';
import { isLoopbackName } from '../net/ip.js';
import { readEnvFile } from './env-file.js';
import { type Settings, settingsSchema } from './schema.js';
import { SettingsError } from './settings-error.js';

type Environment = Record<string, string | undefined>;

const SECRET = /_URL$|SECRET/;
/** Entra issuers that anyone can sign in to. The GUID is the tenant of personal accounts, also called `consumers`. */
const SHARED_TENANT = /^\/(common|organizations|consumers|9188040d-6c67-4c5b-b112-36a304b66dad)(\/|$)/i;

function findConflict(s: Settings): string | undefined {
  const shown = (name: keyof Settings & `${string}_SEC`): string => `${name} (${s[name]})`;
  if (s.CARILLON_MEMBER_LIFESPAN_SEC <= s.CARILLON_KEEP_ALIVE_PERIOD_SEC) {
    return `${shown('CARILLON_MEMBER_LIFESPAN_SEC')} must be longer than ${shown('CARILLON_KEEP_ALIVE_PERIOD_SEC')}, or members are dropped between keep-alives.`;
  }
  if (s.CARILLON_CALL_LIFESPAN_SEC < s.CARILLON_MEMBER_LIFESPAN_SEC) {
    return `${shown('CARILLON_CALL_LIFESPAN_SEC')} must be at least ${shown('CARILLON_MEMBER_LIFESPAN_SEC')}, or a call can expire before its members do.`;
  }
  if (s.CARILLON_PUBLIC_URL && new URL(s.CARILLON_PUBLIC_URL).host !== s.CARILLON_DOMAIN) {
    return `CARILLON_DOMAIN (${s.CARILLON_DOMAIN}) must be the host of CARILLON_PUBLIC_URL (${s.CARILLON_PUBLIC_URL}), or be unset.`;
  }
  if (s.CARILLON_TURN_URLS.some((url) => /^turn/i.test(url)) && !s.CARILLON_TURN_SECRET) {
    return 'CARILLON_TURN_URLS needs CARILLON_TURN_SECRET, from which TURN credentials are made.';
  }
  if (!s.CARILLON_SIP_TLS_CERT !== !s.CARILLON_SIP_TLS_KEY)
    return 'CARILLON_SIP_TLS_CERT and CARILLON_SIP_TLS_KEY must be set together.';
  if (s.CARILLON_NATS_CREDS_FILE && s.CARILLON_NATS_NKEY_FILE)
    return 'Set only one of CARILLON_NATS_CREDS_FILE and CARILLON_NATS_NKEY_FILE.';
  if ((s.CARILLON_NATS_CREDS_FILE || s.CARILLON_NATS_NKEY_FILE) && !s.NATS_URL?.length)
    return 'CARILLON_NATS_CREDS_FILE and CARILLON_NATS_NKEY_FILE need NATS_URL, the server to log in to.';
  const issuer = URL.parse(s.CARILLON_OIDC_ISSUER ?? '');
  if (!issuer !== !s.CARILLON_OIDC_CLIENT_ID)
    return 'CARILLON_OIDC_ISSUER and CARILLON_OIDC_CLIENT_ID must be set together.';
  if (issuer?.protocol === 'http:' && !isLoopbackName(issuer.host))
    return 'CARILLON_OIDC_ISSUER must start with https://, except on loopback.';
  const google = issuer?.host === 'accounts.google.com';
  if (google && s.CARILLON_OIDC_EMAIL_DOMAINS.length === 0)
    return 'CARILLON_OIDC_ISSUER signs in anyone with a Google account, so it needs CARILLON_OIDC_EMAIL_DOMAINS.';
  if (s.CARILLON_OIDC_TRUST_EMAIL && (google || SHARED_TENANT.test(issuer?.pathname ?? '')))
    return 'CARILLON_OIDC_TRUST_EMAIL needs an issuer of one organization. With this CARILLON_OIDC_ISSUER, anyone can choose their own email address.';
  const peers = s.CARILLON_FEDERATION_PEERS.map(({ domain }) => domain);
  if (peers.length > LIMITS.peers) return `CARILLON_FEDERATION_PEERS lists at most ${LIMITS.peers} domains.`;
  const twice = s.CARILLON_FEDERATION_PEERS.find(
    (peer, index, all) => all[peers.indexOf(peer.domain)]?.accountSid !== all[index]?.accountSid,
  );
  if (twice) return `CARILLON_FEDERATION_PEERS gives ${twice.domain} two accounts. Give each peer one.`;
  if (!s.CARILLON_DOMAIN && peers.some((peer) => !isLoopbackName(peer))) {
    return 'CARILLON_FEDERATION_PEERS needs CARILLON_DOMAIN, the name by which peers know this deployment.';
  }
  return undefined;
}

function absolute(path: string): string {
  return resolve(path.replace(/^~(?=$|\/)/, homedir()));
}

/** Later sources win. A blank value counts as unset. */
export function parseSettings(...sources: Environment[]): Settings {
  const given: Record<string, string> = {};
  for (const source of sources) {
    for (const name of Object.keys(settingsSchema.shape)) {
      const value = source[name]?.trim();
      if (value) given[name] = value;
    }
  }

  const result = settingsSchema.safeParse(given);
  if (!result.success) {
    const [issue] = result.error.issues;
    const name = String(issue?.path[0]);
    const actual = SECRET.test(name) ? '' : `, not ${JSON.stringify(given[name])}`;
    throw new SettingsError(`${name} ${issue?.message}${actual}.`);
  }

  const settings = result.data;
  if (settings.CARILLON_PUBLIC_URL) settings.CARILLON_DOMAIN ??= new URL(settings.CARILLON_PUBLIC_URL).host;
  const conflict = findConflict(settings);
  if (conflict) throw new SettingsError(conflict);
  return {
    ...settings,
    CARILLON_DATA_DIR: absolute(settings.CARILLON_DATA_DIR),
    CARILLON_CACHE_DIR: absolute(settings.CARILLON_CACHE_DIR),
  };
}

/** Reads `.env` in the working folder, and the environment, which wins. */
export function loadSettings(): Settings {
  return parseSettings(readEnvFile('.env'), process.env);
}
