// libpq's TLS parameters as Node's options: https://www.postgresql.org/docs/current/libpq-ssl.html
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import tls, { type ConnectionOptions, type PeerCertificate, type SecureVersion } from 'node:tls';
import { SettingsError } from '@carillon/service';
import type { ConnectionUrl, TlsParameters } from './connection-url.js';

/** `no-verify` is node-postgres's own. */
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];

const DEFAULT_FILES = {
  sslrootcert: 'root.crt',
  sslcrl: 'root.crl',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
};

type Sources = ConnectionUrl['tls'];

/** One way to connect. With `ssl: false`, it is without TLS. */
export interface Transport {
  ssl: ConnectionOptions | false;
  sslNegotiation: string;
}

function modeOf({ fromUrl, fromEnvironment }: Sources): string {
  const given = { ...fromEnvironment, ...fromUrl };
  const flag = fromUrl.ssl;
  const byFlag = flag && (/^(0|false)$/.test(flag) ? 'disable' : flag === 'no-verify' ? flag : 'verify-full');
  // libpq would take `prefer` for a URL that names an authority and no mode, and go on without TLS if the check failed.
  const byAuthority = fromUrl.sslrootcert && 'verify-full';
  const usual =
    given.sslrootcert === 'system' || given.sslnegotiation === 'direct' ? 'verify-full' : 'prefer';
  const mode = fromUrl.sslmode ?? byFlag ?? byAuthority ?? fromEnvironment.sslmode ?? usual;
  if (!MODES.includes(mode))
    throw new SettingsError(`sslmode must be one of ${MODES.slice(0, -1).join(', ')}, not "${mode}".`);
  if (given.sslrootcert === 'system' && mode !== 'verify-full' && mode !== 'disable')
    throw new SettingsError(
      `Anyone can get a certificate from a public authority, so sslrootcert=system needs sslmode=verify-full, not ${mode}.`,
    );
  if (given.sslnegotiation === 'direct' && ['disable', 'allow', 'prefer'].includes(mode))
    throw new SettingsError(`sslnegotiation=direct needs sslmode=require or stricter, not ${mode}.`);
  // node-postgres cannot insist on channel binding, so the certificate proves the server instead.
  return given.channel_binding === 'require' && mode !== 'verify-ca' ? 'verify-full' : mode;
}

/**
 * libpq ignores a missing file. Here a file that the URL names must exist, so that a typing error cannot turn a check
 * off.
 */
function readPem(sources: Sources, name: keyof typeof DEFAULT_FILES, needed = false): Buffer | undefined {
  const named = sources.fromUrl[name] ?? sources.fromEnvironment[name];
  const path = named ?? join(homedir(), '.postgresql', DEFAULT_FILES[name]);
  if (!sources.fromUrl[name] && !needed && !existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SettingsError(
      `${name} (${path}) cannot be read: ${code}. Check the path, and who may read it.`,
    );
  }
}

/** Unlike Node, libpq also finds an IP address in the common name, where the certificate lists no other. */
function checkHost(host: string, certificate: PeerCertificate): Error | undefined {
  const listsAddresses = certificate.subjectaltname?.includes('IP Address:');
  if (isIP(host) && !listsAddresses && certificate.subject?.CN === host) return undefined;
  return tls.checkServerIdentity(host, certificate);
}

function verification(sources: Sources, mode: string): ConnectionOptions {
  if (mode === 'no-verify') return { rejectUnauthorized: false };
  const named = sources.fromUrl.sslrootcert ?? sources.fromEnvironment.sslrootcert;
  if (named === 'system')
    return { ca: [...tls.getCACertificates('default'), ...tls.getCACertificates('system')] };
  const verifies = mode.startsWith('verify-');
  const ca = readPem(sources, 'sslrootcert', verifies && named !== undefined);
  // With no root certificate, libpq refuses to verify. Here the public authorities are used, so the host name must
  // match in both modes.
  if (!ca) return { rejectUnauthorized: verifies };
  if (!ca.includes('CERTIFICATE-----'))
    throw new SettingsError('sslrootcert holds no certificate. It must be a file in PEM format.');
  return {
    ca,
    crl: readPem(sources, 'sslcrl'),
    checkServerIdentity: mode === 'verify-full' ? checkHost : () => undefined,
  };
}

function tlsOptions(sources: Sources, mode: string): ConnectionOptions {
  const given: TlsParameters = { ...sources.fromEnvironment, ...sources.fromUrl };
  const cert = given.sslcertmode === 'disable' ? undefined : readPem(sources, 'sslcert');
  const {
    rejectUnauthorized = true,
    checkServerIdentity = checkHost,
    ...trust
  } = verification(sources, mode);
  const key = cert && readPem(sources, 'sslkey', true);
  try {
    const secureContext = tls.createSecureContext({
      ...trust,
      cert,
      key,
      passphrase: given.sslpassword,
      minVersion: given.ssl_min_protocol_version as SecureVersion | undefined,
      maxVersion: given.ssl_max_protocol_version as SecureVersion | undefined,
    });
    return { secureContext, rejectUnauthorized, checkServerIdentity };
  } catch (error) {
    throw new SettingsError(
      `TLS cannot be set up (${(error as Error).message}). sslcert and sslkey must be a pair in PEM format, and an encrypted key needs sslpassword.`,
    );
  }
}

/** The ways to connect, in the order to try them. Files are read at each attempt, so a renewed certificate needs no restart. */
export function transportsFor(sources: Sources, host: string): (() => Transport)[] {
  const mode = modeOf(sources);
  const plain = (): Transport => ({ ssl: false, sslNegotiation: 'postgres' });
  const secure = (): Transport => ({
    ssl: tlsOptions(sources, mode),
    sslNegotiation: sources.fromUrl.sslnegotiation ?? sources.fromEnvironment.sslnegotiation ?? 'postgres',
  });
  // A host that is a path is a Unix socket, on which PostgreSQL has no TLS.
  if (mode === 'disable' || host.startsWith('/')) return [plain];
  if (mode === 'allow') return [plain, secure];
  return mode === 'prefer' ? [secure, plain] : [secure];
}
