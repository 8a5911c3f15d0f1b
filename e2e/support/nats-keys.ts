import { nkeys } from '@nats-io/transport-node';

type KeyPair = ReturnType<typeof nkeys.createUser>;

const UNLIMITED = { subs: -1, data: -1, payload: -1 };

export interface KeyLogin {
  /** What the server's configuration needs, to let the user in. */
  config: string;
  /** The content of the user's credentials or seed file. */
  file: string;
  /** No log may hold these. */
  secrets: string[];
}

function jwt(issuer: KeyPair, subject: KeyPair, nats: object) {
  const claims = {
    iat: Math.floor(Date.now() / 1000),
    iss: issuer.getPublicKey(),
    sub: subject.getPublicKey(),
    nats: { ...nats, version: 2 },
  };
  const signed = [{ typ: 'JWT', alg: 'ed25519-nkey' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString('base64url')}`;
}

const seedOf = (user: KeyPair) => Buffer.from(user.getSeed()).toString();

export function nkeyLogin(): KeyLogin {
  const user = nkeys.createUser();
  return {
    config: `authorization { users: [{ nkey: ${user.getPublicKey()} }] }`,
    file: `${seedOf(user)}\n`,
    secrets: [seedOf(user)],
  };
}

/**
 * An operator, an account and a user, as `nsc` makes them. Like a hosted account, it requires `max_bytes` on every
 * stream.
 */
export function credsLogin(): KeyLogin {
  const [operator, system, account, user] = [
    nkeys.createOperator(),
    nkeys.createAccount(),
    nkeys.createAccount(),
    nkeys.createUser(),
  ];
  const limits = { ...UNLIMITED, conn: -1, imports: -1, exports: -1, wildcards: true };
  const jetStream = { disk_storage: -1, streams: -1, consumer: -1, max_bytes_required: true };
  const token = jwt(account, user, { type: 'user', ...UNLIMITED });
  const config = `
operator: ${jwt(operator, operator, { type: 'operator' })}
system_account: ${system.getPublicKey()}
resolver: MEMORY
resolver_preload: {
  ${system.getPublicKey()}: ${jwt(operator, system, { type: 'account', limits })}
  ${account.getPublicKey()}: ${jwt(operator, account, { type: 'account', limits: { ...limits, ...jetStream } })}
}`;
  const file = `-----BEGIN NATS USER JWT-----
${token}
------END NATS USER JWT------

************************* IMPORTANT *************************
NKEY Seed printed below can be used to sign and prove identity.

-----BEGIN USER NKEY SEED-----
${seedOf(user)}
------END USER NKEY SEED------
`;
  return { config, file, secrets: [seedOf(user), token] };
}
