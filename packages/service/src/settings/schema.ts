import { availableParallelism } from 'node:os';
import envPaths from 'env-paths';
import { z } from 'zod';
import { isAddressRange } from '../net/ip.js';
import * as field from './fields.js';
import { publicUrl } from './public-url.js';

const seconds = field.amount('seconds', 0.05, 86_400);
const paths = envPaths('carillon', { suffix: '' });

// PostgreSQL will not run as root, and the user it runs as cannot enter root's home.
const dataDir = process.getuid?.() === 0 ? '/var/lib/carillon' : paths.data;

export const settingsSchema = z.object({
  CARILLON_PORT: field.port.default(8080).describe('Port of the web app, REST and the WebSocket.'),
  CARILLON_HOST: field.ipAddress
    .default('127.0.0.1')
    .describe('Address that HTTP and media listen on. `0.0.0.0` opens them to the network.'),
  CARILLON_DOMAIN: field.domain
    .optional()
    .describe(
      'Public host name of this deployment. Unset: the host of `CARILLON_PUBLIC_URL`, or `localhost:<port>`.',
    ),
  CARILLON_PUBLIC_URL: publicUrl
    .optional()
    .describe(
      'Full public URL, if a proxy serves Carillon below a path, as in `https://example.com/meet`. Unset: the root of the domain.',
    ),
  CARILLON_TRUSTED_PROXIES: field
    .integer(0, 8)
    .default(0)
    .describe(
      'Number of reverse proxies in front of the API. Rate limits trust that many entries of `X-Forwarded-For`.',
    ),
  CARILLON_DATA_DIR: field.text
    .default(dataDir)
    .describe('Folder for credentials, and for the data of the embedded PostgreSQL and NATS.'),
  CARILLON_CACHE_DIR: field.text.default(paths.cache).describe('Folder for downloaded and built programs.'),
  CARILLON_LOG_LEVEL: field
    .oneOf('debug', 'info', 'warn', 'error', 'silent')
    .default('info')
    .describe('Lowest level to log: `debug`, `info`, `warn`, `error` or `silent`.'),
  CARILLON_METRICS_PORT: field.port
    .optional()
    .describe('Port on which `carillon api`, `sfu` or `voice` serves Prometheus `/metrics`. Unset: off.'),

  DATABASE_URL: field
    .url('postgresql', 'postgres')
    .optional()
    .describe(
      'URL of PostgreSQL 15 or newer, with `pg_trgm`, directly or through a pooler. Unset: an embedded one.',
    ),
  CARILLON_DATABASE_POOL_SIZE: field
    .integer(5, 500)
    .default(20)
    .describe('Maximum number of database connections for each API replica.'),
  NATS_URL: field
    .list(field.url('nats', 'tls'))
    .optional()
    .describe('Comma-separated NATS servers, with any password or token in the URL. Unset: embedded NATS.'),
  CARILLON_NATS_CREDS_FILE: field.text
    .optional()
    .describe("Path of a `.creds` file (a user's JWT and seed) for logging in to `NATS_URL`."),
  CARILLON_NATS_NKEY_FILE: field.text
    .optional()
    .describe("Path of a file with a user's NKey seed, for logging in to `NATS_URL`."),
  CARILLON_NATS_PORT: field.port
    .optional()
    .describe('Port of the embedded NATS. Unset: a free one, kept from one start to the next.'),
  CARILLON_NATS_SERVER_BIN: field.text
    .optional()
    .describe('Path of the `nats-server` program to embed. Unset: found or downloaded.'),
  CARILLON_POSTGRES_BIN: field.text
    .optional()
    .describe('Path of the `postgres` program to embed. Unset: found or downloaded.'),
  MEDIASOUP_WORKER_BIN: field.text
    .optional()
    .describe('Path of the `mediasoup-worker` program. Unset: downloaded or built.'),

  CARILLON_EVENTS_RETENTION_HOURS: field
    .amount('hours', 0.001, 87_600)
    .default(168)
    .describe('How long the event stream keeps an event.'),
  CARILLON_EVENTS_RETENTION_MB: field
    .integer(1, 10_000_000)
    .default(1024)
    .describe('Size at which the event stream drops its oldest events.'),
  CARILLON_EVENTS_REPLICAS: field
    .integer(1, 5)
    .optional()
    .describe('JetStream replicas of the event stream. Unset: 3 on a NATS cluster, otherwise 1.'),

  CARILLON_KEEP_ALIVE_PERIOD_SEC: seconds.default(5).describe('How often clients send `calls.alive`.'),
  CARILLON_MEMBER_LIFESPAN_SEC: seconds
    .default(15)
    .describe('Time without a keep-alive after which a member is dropped.'),
  CARILLON_CALL_LIFESPAN_SEC: seconds
    .default(30)
    .describe('Time without a keep-alive from any member after which a call ends.'),
  CARILLON_CLEANER_SEC: seconds
    .default(2)
    .describe('How often members and calls are checked against those two lifespans.'),
  CARILLON_RING_TIMEOUT_SEC: seconds.default(30).describe('How long an unanswered call rings.'),

  CARILLON_SIGN_UP: field.flag
    .optional()
    .describe(
      'Whether visitors may create a user with a password. Unset: on only while the deployment is on loopback, with no domain or proxy set.',
    ),
  CARILLON_GUEST_MEETINGS: field.flag
    .default(true)
    .describe("Whether visitors who hold a meeting's link may join it without signing in."),
  CARILLON_GUEST_HOSTS: field.flag
    .optional()
    .describe(
      'Whether visitors may start meetings without signing in. Unset: on only while the deployment is on loopback, with no domain or proxy set.',
    ),
  CARILLON_OIDC_ISSUER: field
    .url('https', 'http')
    .optional()
    .describe('Issuer URL of an OpenID Connect provider, for single sign-on. Unset: off.'),
  CARILLON_OIDC_CLIENT_ID: field.text.optional().describe('Client ID that is registered with the provider.'),
  CARILLON_OIDC_CLIENT_SECRET: field.text
    .optional()
    .describe('Client secret. Unset: Carillon is a public client.'),
  CARILLON_OIDC_NAME: field.text.default('SSO').describe('Name of the provider on the sign-in button.'),
  CARILLON_OIDC_IDENTITY_CLAIM: field.text
    .default('email')
    .describe("The claim that becomes a new user's identity."),
  CARILLON_OIDC_EMAIL_DOMAINS: field
    .list(
      z
        .string()
        .transform((name) => name.replace(/^@/, ''))
        .pipe(field.hostName),
    )
    .default([])
    .describe(
      'Comma-separated domains. Only users with a verified email address in one of them may sign in. Unset: anyone whom the provider signs in.',
    ),
  CARILLON_OIDC_TRUST_EMAIL: field.flag
    .default(false)
    .describe(
      'Whether an email address counts as verified when the provider sends no `email_verified`. Set it only if you control every address at the provider.',
    ),
  CARILLON_OIDC_SESSION_HOURS: field
    .amount('hours', 0.0001, 8760)
    .default(168)
    .describe('How long a single sign-on session lasts before the user must sign in again.'),
  CARILLON_OUTBOUND_ALLOW: field
    .list(field.text.refine(isAddressRange, 'must be addresses or ranges, such as 10.0.0.0/8'))
    .default([])
    .describe(
      'Private addresses or CIDR ranges that webhooks, TwiML, SIP, Web Push and federation may reach.',
    ),
  CARILLON_SECRET_KEYS: field
    .list(field.matching('keys of at least 32 characters, as from `openssl rand -hex 32`', /^\S{32,}$/))
    .default([])
    .describe(
      "Comma-separated encryption keys for push credentials and trunks' passwords. New values are encrypted with the first, and all are tried for decryption. Unset: `secret.key` in the data folder.",
    ),
  CARILLON_PUSH_CONTACT: field
    .url('mailto', 'https')
    .optional()
    .describe(
      "How browsers' push services can reach the operator: a `mailto:` or `https:` URL. Unset: `https://<domain>`.",
    ),
  CARILLON_APNS_URL: field
    .url('https')
    .default('https://api.push.apple.com')
    .describe("URL of Apple's push service, APNs. Add `:2197` if port 443 is blocked."),
  CARILLON_APNS_SANDBOX_URL: field
    .url('https')
    .default('https://api.sandbox.push.apple.com')
    .describe('URL of APNs for development builds of an app.'),
  CARILLON_FCM_URL: field
    .url('https')
    .default('https://fcm.googleapis.com')
    .describe('URL of Firebase Cloud Messaging.'),

  CARILLON_FEDERATION_PEERS: field
    .list(field.peer)
    .default([])
    .describe(
      'Comma-separated domains to federate with. A peer is linked to the first account, unless you name another, as in `b.example=AC…`.',
    ),
  CARILLON_FEDERATION_PORTS: field.portRange
    .default({ min: 30_000, max: 31_999 })
    .describe("UDP ports for media to and from peers' SFUs, at the announced address."),

  CARILLON_NODE_ID: field.label.optional().describe("This node's name in the fleet. Unset: generated."),
  CARILLON_REGION: field.label.default('default').describe('The region that this node is in.'),
  CARILLON_SFU_NODES: field
    .integer(0, 32)
    .default(1)
    .describe('Number of SFU nodes that `carillon start` runs.'),
  CARILLON_SFU_WORKERS: field
    .integer(1, 256)
    .default(availableParallelism())
    .describe('Number of mediasoup workers in each SFU node.'),
  CARILLON_SFU_MAX_LEGS: field
    .integer(1, 100_000)
    .optional()
    .describe(
      'Maximum number of legs (connected devices) on an SFU node. Unset: its workers times `CARILLON_SFU_WORKER_LEGS`.',
    ),
  CARILLON_SFU_WORKER_LEGS: field
    .integer(1, 100_000)
    .default(100)
    .describe('Number of legs on a worker at which new legs go to another worker, if one has room.'),
  CARILLON_SFU_WORKER_VIEWERS: field
    .integer(1, 100_000)
    .default(500)
    .describe('Maximum number of viewers on a worker. They do not count as legs.'),
  CARILLON_SFU_FAN_OUT: field
    .integer(1, 100)
    .default(3)
    .describe("How many other nodes one node feeds with a speaker's tracks. Those nodes feed the rest."),
  CARILLON_SFU_LOUD_MICROPHONES: field
    .integer(1, 50)
    .default(5)
    .describe('How many of the loudest microphones in a call are forwarded at once.'),
  CARILLON_ANNOUNCED_ADDRESS: field.hostName
    .optional()
    .describe(
      'Address at which browsers reach this SFU, or SIP peers reach this voice node. Unset: the address it listens on.',
    ),
  CARILLON_RTC_PORTS: field.portRange
    .default({ min: 20_000, max: 20_999 })
    .describe('Ports for WebRTC media. Each worker takes the first free one, for both UDP and TCP.'),
  CARILLON_PIPE_ADDRESS: field.ipAddress
    .optional()
    .describe('Address at which other nodes send media to this one. Unset: the announced address.'),
  CARILLON_PIPE_PORTS: field.portRange
    .default({ min: 21_000, max: 29_999 })
    .describe('UDP ports for media between SFUs.'),
  CARILLON_STANDBY_CALL_LEGS: field
    .integer(0, 100)
    .default(12)
    .describe(
      'In a call of up to this many legs, each keeps a standby path on another SFU. 0 turns that off.',
    ),
  CARILLON_DRAIN_TIMEOUT_SEC: seconds
    .default(25)
    .describe('How long a draining node waits for its legs to move before it exits.'),
  CARILLON_VOICE_NODES: field
    .integer(0, 32)
    .default(1)
    .describe('Number of voice nodes that `carillon start` runs.'),
  CARILLON_VOICE_MAX_LINES: field
    .integer(1, 10_000)
    .default(100)
    .describe('Maximum number of TwiML calls on a voice node. Each side of a `<Dial>` counts as one.'),
  CARILLON_SIP_PORT: field.port
    .optional()
    .describe(
      'Port of SIP over UDP and TCP, usually 5060. TLS uses the next port. Unset: a free port, which is enough to call out and to register.',
    ),
  CARILLON_SIP_TLS_CERT: field.text
    .optional()
    .describe('A PEM file with the certificate chain for SIP over TLS. Unset: a self-signed one.'),
  CARILLON_SIP_TLS_KEY: field.text.optional().describe("A PEM file with that certificate's key."),
  CARILLON_SIP_RTP_PORTS: field.portRange
    .default({ min: 10_000, max: 19_999 })
    .describe('UDP ports for the RTP of SIP calls, and for audio between voice nodes.'),
  CARILLON_SIP_SILENCE_SEC: seconds
    .default(60)
    .describe('Time without a media packet after which a SIP call ends, unless it is on hold.'),
  CARILLON_ESPEAK_BIN: field.text
    .default('espeak-ng')
    .describe('Text-to-speech program for languages other than English. Install it to use them.'),

  CARILLON_TURN_URLS: field
    .list(field.matching('URLs that start with turn:, turns: or stun:', /^(turns?|stun):\S+$/i))
    .default([])
    .describe('Comma-separated TURN servers, such as `turn:turn.example.com:3478`.'),
  CARILLON_TURN_SECRET: field.text.optional().describe("The TURN server's `static-auth-secret`."),
  CARILLON_TURN_TTL_SEC: seconds.default(43_200).describe('How long TURN credentials last.'),
});

export type Settings = z.output<typeof settingsSchema>;
