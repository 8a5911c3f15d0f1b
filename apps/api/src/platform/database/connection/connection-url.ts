import { readEnvFile } from '@carillon/service';

/** libpq's TLS parameters, each with its environment variable. `ssl` is node-postgres's own. */
const TLS_VARIABLES = {
  ssl: undefined,
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslpassword: undefined,
  sslcertmode: 'PGSSLCERTMODE',
  sslcrl: 'PGSSLCRL',
  sslnegotiation: 'PGSSLNEGOTIATION',
  channel_binding: 'PGCHANNELBINDING',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
} as const;

/** node-postgres would send these as start-up parameters, which PgBouncer refuses. */
const TIMEOUTS = ['statement_timeout', 'idle_in_transaction_session_timeout', 'lock_timeout'];

export type TlsParameters = Partial<Record<keyof typeof TLS_VARIABLES, string>>;

/** PostgreSQL's run-time parameters, by name. */
export type SessionSettings = Record<string, string>;

export interface ConnectionUrl {
  /** What is left for node-postgres to read. */
  connectionString: string;
  tls: { fromUrl: TlsParameters; fromEnvironment: TlsParameters };
  timeouts: SessionSettings;
}

/** Takes out of DATABASE_URL the parameters that node-postgres would get wrong. The others keep their spelling. */
export function parseConnectionUrl(url: string): ConnectionUrl {
  const [, base = '', query = ''] = /^([^?]*)\??([^#]*)/.exec(url) ?? [];
  const fromUrl: Record<string, string> = {};
  const timeouts: SessionSettings = {};
  const kept: string[] = [];
  for (const pair of query.split('&')) {
    // To libpq, a plus sign is not a space.
    for (const [name, value] of new URLSearchParams(pair.replaceAll('+', '%2B'))) {
      const taken = Object.hasOwn(TLS_VARIABLES, name)
        ? fromUrl
        : TIMEOUTS.includes(name)
          ? timeouts
          : undefined;
      if (!taken) kept.push(pair);
      else if (value) taken[name] = value;
    }
  }

  const envFile = readEnvFile('.env');
  const fromEnvironment: Record<string, string> = {};
  for (const [name, variable] of Object.entries(TLS_VARIABLES)) {
    const value = variable && (process.env[variable] || envFile[variable]);
    if (value) fromEnvironment[name] = value;
  }
  return {
    connectionString: kept.length > 0 ? `${base}?${kept.join('&')}` : base,
    tls: { fromUrl, fromEnvironment },
    timeouts,
  };
}
