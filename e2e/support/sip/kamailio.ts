import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureKamailio, startServer } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { freeUdpPort } from './sipp.ts';

export const CUSTOMER = {
  user: '4155550100',
  domain: 'carrier.test',
  username: 'acme',
  password: 's3cret;"x',
};
/** The carrier's server, and the telephone network behind it. */
export const [SERVER_IP, NETWORK_IP] = ['127.0.0.4', '127.0.0.5'];
export const REGISTRATION_SEC = 6;

const MODULES = ['tm', 'sl', 'rr', 'pv', 'usrloc', 'registrar', 'textops', 'siputils', 'xlog', 'auth'];
const RECORD = `sip:${CUSTOMER.user}@${CUSTOMER.domain}`;
const LOGIN = `"${CUSTOMER.domain}", ${JSON.stringify(CUSTOMER.password)}, "0"`;

/** The conditions that an outbound call must meet. Each key is the name in the 403 that refuses it. */
const DEMANDS = {
  From: `$fU == "${CUSTOMER.user}" && $fd == "${CUSTOMER.domain}"`,
  Prefix: '$rU =~ "^9901[0-9]{11}$"',
  'User Phone': '$ru =~ ";user=phone" && $tu =~ ";user=phone" && $fu =~ ";user=phone"',
  Identity: `$ai =~ "^sip:[0-9]+@${CUSTOMER.domain}"`,
  Diversion: `$ai =~ "^sip:1${CUSTOMER.user}@" || $di =~ "^sip:1${CUSTOMER.user}@"`,
  Account: '$hdr(X-Account) == "42"',
};

const script = (port: number, networkPort: number, modules: string) => `#!KAMAILIO
listen=udp:${SERVER_IP}:${port}
listen=tcp:${SERVER_IP}:${port}
children=1
tcp_children=1
auto_aliases=no
use_dns_cache=no
mpath="${modules}"
${MODULES.map((name) => `loadmodule "${name}.so"`).join('\n')}
modparam("registrar", "min_expires", 1)
modparam("registrar", "max_expires", ${REGISTRATION_SEC})
modparam("auth", "secret", "nonces")

event_route[core:worker-one-init] { xlog("L_ALERT", "READY\\n"); }

request_route {
  if (is_method("CANCEL")) { if (t_check_trans()) t_relay(); exit; }
  if (has_totag()) { if (loose_route() || t_check_trans()) t_relay(); exit; }
  if (is_method("REGISTER")) {
    if (!pv_www_authenticate(${LOGIN}) || $au != "${CUSTOMER.username}") { www_challenge("${CUSTOMER.domain}", "1"); exit; }
    if ($tu != "${RECORD}") { sl_send_reply("404", "No Such Customer"); exit; }
    save("location");
    xlog("L_ALERT", "REGISTERED $hdr(Expires) $ct\\n");
    exit;
  }
  record_route();
  if ($si == "${NETWORK_IP}") {
    if (lookup("location", "${RECORD}")) t_relay(); else sl_send_reply("480", "Not Registered");
    exit;
  }
  if (!registered("location", "${RECORD}")) { sl_send_reply("403", "Register First"); exit; }
  if (!pv_proxy_authenticate(${LOGIN})) { proxy_challenge("${CUSTOMER.domain}", "1"); exit; }
  consume_credentials();
${Object.entries(DEMANDS)
  .map(
    ([name, met]) =>
      `  if (!(${met})) { xlog("L_ALERT", "REFUSED ${name}\\n"); sl_send_reply("403", "Wrong ${name}"); exit; }`,
  )
  .join('\n')}
  $du = "sip:${NETWORK_IP}:${networkPort};transport=udp";
  t_relay();
}
`;

/** Kamailio as a strict carrier with one customer. It takes calls only from one who has registered. */
export class Kamailio {
  port = 0;
  /** Where it sends the customer's calls. */
  networkPort = 0;
  private log = '';
  private server!: Awaited<ReturnType<typeof startServer>>;

  static async start(dir: string) {
    const { program, modules } = await ensureKamailio(parseSettings(process.env));
    const carrier = Object.assign(new Kamailio(), {
      port: await freeUdpPort(),
      networkPort: await freeUdpPort(),
    });
    const folder = mkdtempSync(join(dir, 'kamailio-'));
    writeFileSync(join(folder, 'cfg'), script(carrier.port, carrier.networkPort, modules));
    carrier.server = await startServer({
      name: 'Kamailio',
      command: program,
      args: ['-f', join(folder, 'cfg'), '-DD', '-E', '-Y', folder, '-w', folder],
      ready: /READY/,
      stopSignal: 'SIGTERM',
      pidFile: join(folder, 'process'),
      onLine: (line) => (carrier.log += `${line}\n`),
    });
    return carrier;
  }

  get uri() {
    return `sip:${SERVER_IP}:${this.port}`;
  }

  /** Each REGISTER that it has accepted. */
  get registrations() {
    return [...this.log.matchAll(/REGISTERED (\d+) (.*)/g)].map(([, seconds, contact]) => ({
      seconds: Number(seconds),
      contact: contact!,
    }));
  }

  get refusals() {
    return [...this.log.matchAll(/REFUSED (.*)/g)].map(([, demand]) => demand);
  }

  close() {
    return this.server.stop();
  }
}
