import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { isIP, isIPv4 } from 'node:net';
import { type Machine, parseSettings, thisMachine } from '@carillon/service';
import { OperatorError } from '../system/errors.js';
import { writePrivate } from '../system/files.js';
import { printLine } from './print.js';

const DEPLOY = new URL('../../deploy/', import.meta.url);
const TEMPLATES = {
  '.env': 'server/carillon.env',
  'haproxy.cfg': 'server/haproxy.cfg',
  'get-certificate': 'server/get-certificate',
  Caddyfile: 'server/Caddyfile',
  'turnserver.conf': 'server/turnserver.conf',
  'carillon.service': 'systemd/carillon.service',
};

function readDomain(typed: string): string {
  const name = typed.trim().replace(/^https?:\/\/|\.?\/*$/gi, '');
  const domain = parseSettings({ CARILLON_DOMAIN: name }).CARILLON_DOMAIN;
  if (domain && !domain.includes(':') && !isIP(domain)) return domain;
  throw new OperatorError('Give a domain name with no port, such as calls.example.com.');
}

/** Behind a NAT, coturn turns the public address into the private one before it checks `allowed-peer-ip`. */
export function relayLines(address: string, own: Machine['addresses']): string {
  const inner = own.find(({ internal, family }) => !internal && family === 'IPv4')?.address;
  if (!inner || own.some((one) => one.address === address)) return `relay-ip=${address}`;
  return `relay-ip=${inner}\nexternal-ip=${address}/${inner}\nallowed-peer-ip=${inner}`;
}

/** Fills in `TEMPLATES` for one domain, and writes them to the working folder. */
export async function init(typed: string, flags: { address?: string }): Promise<void> {
  const [domain, machine] = [readDomain(typed), thisMachine()];
  const taken = Object.keys(TEMPLATES).find((name) => existsSync(name));
  if (taken)
    throw new OperatorError(`${taken} exists, and nothing was written. Move it away, or use another folder.`);
  const address = flags.address?.trim() ?? (await machine.resolve(domain).catch(() => ''));
  if (!isIPv4(address))
    throw new OperatorError(
      `Found no IPv4 address for ${domain}. Add its A record, or give the server's public one as --address.`,
    );

  const values: Record<string, string> = {
    domain,
    address,
    secret: randomBytes(32).toString('hex'),
    relay: relayLines(address, machine.addresses),
  };
  for (const [name, template] of Object.entries(TEMPLATES))
    writePrivate(
      name,
      readFileSync(new URL(template, DEPLOY), 'utf8').replace(
        /\{\{(\w+)\}\}/g,
        (_, key: string) => values[key] ?? '',
      ),
    );
  printLine(`Wrote ${Object.keys(TEMPLATES).join(', ')} for https://${domain} at ${address}. As root, in this folder:

  install -d -m 700 /etc/haproxy/certs
  install -m 644 haproxy.cfg /etc/haproxy/
  install -m 755 get-certificate /etc/haproxy/
  install -m 640 -g turnserver turnserver.conf /etc/
  install -m 644 carillon.service /etc/systemd/system/
  systemctl enable --now carillon && systemctl restart haproxy coturn
  /etc/haproxy/get-certificate

Open TCP 80 and 443, TCP and UDP 3478 and 20000-20999, and UDP 49152-65535.`);
}
