// The node's TLS certificate, and the host name that peers can verify it by.
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { issueSelfSigned, type KeyPair, type Settings, SettingsError } from '@carillon/service';
import { DNS, type Resolver } from './locate.js';

const MAX_NAMES = 10;

export interface TlsIdentity {
  pair: KeyPair;
  /** For Contact and Via, in place of the node's address. */
  name: string | undefined;
  selfSigned: boolean;
}

/** The certificate's first name that resolves to this node alone. Another node would not have the dialog. */
export async function nameFor(
  cert: string,
  address: string,
  resolve: Resolver['addresses'],
): Promise<string | undefined> {
  const certificate = new X509Certificate(cert);
  if (certificate.checkIP(address)) return undefined;
  const names = [...(certificate.subjectAltName ?? '').matchAll(/(?:^|, )DNS:([\w.-]+)(?=, |$)/g)]
    .map(([, name]) => name!)
    .slice(0, MAX_NAMES);
  const found = await Promise.all(names.map((name) => resolve(name).catch((): string[] => [])));
  const isSameFamily = (ip: string): boolean => ip.includes(':') === address.includes(':');
  return names.find((_, index) => [...new Set(found[index]!.filter(isSameFamily))].join() === address);
}

export async function tlsIdentity(settings: Settings, address: string): Promise<TlsIdentity> {
  const { CARILLON_SIP_TLS_CERT: cert, CARILLON_SIP_TLS_KEY: key } = settings;
  if (!cert || !key) return { pair: await issueSelfSigned(address), name: undefined, selfSigned: true };
  try {
    const pair = { cert: readFileSync(cert, 'utf8'), key: readFileSync(key, 'utf8') };
    createSecureContext(pair);
    return { pair, name: await nameFor(pair.cert, address, DNS.addresses), selfSigned: false };
  } catch (error) {
    throw new SettingsError(
      `CARILLON_SIP_TLS_CERT and CARILLON_SIP_TLS_KEY cannot be used: ${(error as Error).message}`,
    );
  }
}
