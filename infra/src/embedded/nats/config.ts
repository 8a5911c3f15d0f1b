// Three kinds of NATS account keep integrators apart from Carillon and from each other:
//
//   INTERNAL      the API and the SFUs, and the stream of every account's events
//   STORE_<sid>   a stream that sources one account's events from it. Only the launcher logs in
//   READER_<sid>  the `events` user. It has no JetStream, and imports the calls that read the store
//
// Permissions alone cannot make a user read-only. The server answers on any reply subject that a client names, with
// its own rights, so in the store's account a pull with the reply `$JS.API.STREAM.DELETE.…` deletes the stream.
import { EVENT_STREAM, eventSubject } from '@carillon/protocol';
import { LOOPBACK } from '../../system/ports.js';
import type { Logins, Tenant } from './logins.js';

const INTERNAL = 'INTERNAL';
const CREATE_CONSUMER = `CONSUMER.CREATE.${EVENT_STREAM}`;
const FLOW_CONTROL = `$JS.FC.${EVENT_STREAM}.>`;
const PULL = `$JS.API.CONSUMER.MSG.NEXT.${EVENT_STREAM}.*`;
const ACK = `$JS.ACK.${EVENT_STREAM}.>`;
const INBOXES = '_INBOX.>';

const READER_SUBJECTS = [
  '$JS.API.INFO',
  '$JS.API.STREAM.NAMES',
  '$JS.API.STREAM.LIST',
  `$JS.API.STREAM.INFO.${EVENT_STREAM}`,
  `$JS.API.STREAM.MSG.GET.${EVENT_STREAM}`,
  `$JS.API.${CREATE_CONSUMER}`,
  `$JS.API.${CREATE_CONSUMER}.>`,
  `$JS.API.CONSUMER.DURABLE.CREATE.${EVENT_STREAM}.*`,
  `$JS.API.CONSUMER.INFO.${EVENT_STREAM}.*`,
  `$JS.API.CONSUMER.DELETE.${EVENT_STREAM}.*`,
  `$JS.API.CONSUMER.NAMES.${EVENT_STREAM}`,
  `$JS.API.CONSUMER.LIST.${EVENT_STREAM}`,
  PULL,
  ACK,
  FLOW_CONTROL,
];

/** One pull gets many replies, for as long as it waits. */
const PULL_REPLIES = { response_type: 'stream', response_threshold: '10m' };

/** The subject prefixes with which a tenant's stream sources from the internal one: for API calls, and for deliveries. */
export function sourceLink(sid: string): { api: string; deliver: string } {
  return { api: 'carillon.upstream', deliver: `carillon.source.${sid}` };
}

export function storeName(sid: string): string {
  return `STORE_${sid}`;
}

function readerName(sid: string): string {
  return `READER_${sid}`;
}

function internalAccount({ internal, tenants }: Logins): object {
  const stores = tenants.map(({ sid }) => storeName(sid));
  const services = [`$JS.API.${CREATE_CONSUMER}`, `$JS.API.${CREATE_CONSUMER}.>`, FLOW_CONTROL];
  return {
    jetstream: 'enabled',
    users: [internal],
    exports: [
      ...services.map((service) => ({ service, accounts: stores })),
      ...tenants.flatMap(({ sid }) => [
        { stream: `${sourceLink(sid).deliver}.>`, accounts: [storeName(sid)] },
        { stream: eventSubject(sid), accounts: [readerName(sid)] },
      ]),
    ],
  };
}

function storeAccount({ sid, admin }: Tenant): object {
  const { api, deliver } = sourceLink(sid);
  const accounts = [readerName(sid)];
  return {
    jetstream: 'enabled',
    users: [admin],
    imports: [
      ...[CREATE_CONSUMER, `${CREATE_CONSUMER}.>`].map((call) => ({
        service: { account: INTERNAL, subject: `$JS.API.${call}` },
        to: `${api}.${call}`,
      })),
      { service: { account: INTERNAL, subject: FLOW_CONTROL } },
      { stream: { account: INTERNAL, subject: `${deliver}.>` } },
    ],
    exports: [
      ...READER_SUBJECTS.map((service) => ({ service, accounts, ...(service === PULL ? PULL_REPLIES : {}) })),
      // For push consumers, which older clients use.
      { stream: INBOXES, accounts },
    ],
  };
}

function readerAccount({ sid, events }: Tenant): object {
  const permissions = {
    publish: { allow: READER_SUBJECTS },
    subscribe: { allow: [INBOXES, 'carillon.events.>'] },
  };
  return {
    users: [{ ...events, permissions }],
    imports: [
      ...READER_SUBJECTS.map((subject) => ({ service: { account: storeName(sid), subject } })),
      { stream: { account: storeName(sid), subject: INBOXES } },
      { stream: { account: INTERNAL, subject: eventSubject(sid) } },
    ],
  };
}

/** nats-server reads JSON as its own format. The text holds passwords. */
export function natsConfig(port: number, storeDir: string, logins: Logins): string {
  const accounts: Record<string, object> = { [INTERNAL]: internalAccount(logins) };
  for (const tenant of logins.tenants) {
    accounts[storeName(tenant.sid)] = storeAccount(tenant);
    accounts[readerName(tenant.sid)] = readerAccount(tenant);
  }
  const config = {
    server_name: 'carillon',
    listen: `${LOOPBACK}:${port}`,
    logtime: false,
    // Each stream has its own limit. The default here refuses a stream whose limit exceeds the free disk.
    jetstream: { store_dir: storeDir, max_file_store: 2 ** 50 },
    accounts,
  };
  return `${JSON.stringify(config, null, 2)}\n`;
}
