import { isIP, isIPv6 } from 'node:net';
import { type Bus, iceServers, isPublic, type Settings } from '@carillon/service';
import { TcpTransport, TlsTransport, TurnProtocol, UdpTransport } from 'werift';
import { messageOf } from '../system/errors.js';
import { type Echo, openEcho, PACKETS, roundTrip } from './echo.js';
import { fail, ok, skip, type CheckResult, warn, withTimeout } from './finding.js';

const DEADLINE_MS = 5000;
const HTTPS_PORT = 443;
const SHARE_PORT_ADVICE =
  'Use the haproxy.cfg that `carillon init` writes, which serves TURN and HTTPS on that port.';

interface Server {
  address: [string, number];
  transport: 'udp' | 'tcp' | 'tls';
}

/** RFC 7065. */
function parseTurnUrl(text: string): Server | undefined {
  const url = URL.parse(text.toLowerCase().replace(':', '://'));
  if (!url) return undefined;
  const secure = url.protocol === 'turns:';
  const plain = url.searchParams.get('transport') === 'tcp' ? 'tcp' : 'udp';
  return {
    address: [url.hostname.replace(/^\[|\]$/g, ''), Number(url.port) || (secure ? 5349 : 3478)],
    transport: secure ? 'tls' : plain,
  };
}

async function clientOf({ address, transport }: Server, settings: Settings): Promise<TurnProtocol> {
  const { username = '', credential = '' } = iceServers(settings, 'doctor', Date.now())[0] ?? {};
  const socket =
    transport === 'udp'
      ? await UdpTransport.init(isIPv6(address[0]) ? 'udp6' : 'udp4')
      : transport === 'tcp'
        ? await TcpTransport.init(address)
        : await TlsTransport.init(address, isIP(address[0]) ? {} : { servername: address[0] });
  return new TurnProtocol(address, username, credential, 60, socket);
}

async function relay(turn: TurnProtocol, echo: Echo): Promise<number> {
  const peer = [echo.address, echo.port] as const;
  await withTimeout(DEADLINE_MS, turn.getChannel(peer));
  return roundTrip(echo, {
    // A datagram that cannot be sent shows as one that does not come back.
    send: (datagram) => void turn.sendData(datagram, peer).catch(() => {}),
    onDatagram: (receive) => turn.onData.subscribe(receive),
  });
}

async function checkServer(
  url: string,
  settings: Settings,
  open: (() => Promise<Echo>) | undefined,
): Promise<CheckResult> {
  const server = parseTurnUrl(url);
  if (!server) return fail(`${url} is not a TURN URL.`, 'Write it as turn:host:3478?transport=udp.');
  const noRelay = (why: string): CheckResult =>
    fail(
      `${url} gives no relay: ${why}.`,
      `Start coturn, and open ${server.transport === 'udp' ? 'UDP' : 'TCP'} ${server.address[1]} to it.`,
    );
  const turn = await withTimeout(DEADLINE_MS, clientOf(server, settings)).catch(messageOf);
  if (typeof turn === 'string') return noRelay(turn);
  try {
    const failure = await withTimeout(DEADLINE_MS, turn.connectionMade()).then(() => undefined, messageOf);
    // A 401 has no MESSAGE-INTEGRITY, so werift ignores it and times out. A known realm shows that the server did answer.
    if (failure !== undefined && turn.realm)
      return fail(
        `${url} refuses the credentials.`,
        "Make CARILLON_TURN_SECRET equal its static-auth-secret, and check that machine's clock.",
      );
    // A deployment behind Caddy works for everyone else.
    if (
      failure !== undefined &&
      server.transport === 'tls' &&
      server.address[0] === settings.CARILLON_DOMAIN?.split(':')[0]
    )
      return warn(
        `${url} accepts TLS, but does not answer as a TURN server. People who can reach only that port get no media.`,
        SHARE_PORT_ADVICE,
      );
    if (failure !== undefined) return noRelay(failure || 'it refused, or did not answer');
    const echo = await open?.();
    if (!echo) return ok(`${url} gives a relay.`);
    const back = await relay(turn, echo).catch(() => 0);
    if (back > 0) return ok(`${back} of ${PACKETS} packets came back through ${url}.`);
    return fail(
      `${url} relays nothing to ${echo.address}.`,
      'Add that address to its allowed-peer-ip, and open its UDP relay ports.',
    );
  } catch (error) {
    return fail(`${url} could not be tried: ${messageOf(error)}`, 'Fix the failures above.');
  } finally {
    await turn.close();
  }
}

/** The strictest firewalls let through only what looks like HTTPS. */
export function checkHttpsPort(urls: string[], settings: Settings): CheckResult[] {
  const servers = urls.map(parseTurnUrl);
  if (!isPublic(settings) || servers.some((one) => one?.transport === 'tls' && one.address[1] === HTTPS_PORT))
    return [];
  return [
    warn(
      'No TURN server has TLS on port 443, so people who can reach only that port get no media.',
      `${SHARE_PORT_ADVICE} Then add turns:${settings.CARILLON_DOMAIN ?? '<host>'}:443?transport=tcp to CARILLON_TURN_URLS.`,
    ),
  ];
}

export async function checkTurn(
  settings: Settings,
  bus: Bus | undefined,
  workerId: string | undefined,
): Promise<CheckResult[]> {
  const urls = settings.CARILLON_TURN_URLS.filter((url) => /^turn/i.test(url));
  const open = bus && workerId ? () => openEcho(bus, workerId) : undefined;
  if (urls.length > 0)
    return [
      ...(await Promise.all(urls.map((url) => checkServer(url, settings, open)))),
      ...checkHttpsPort(urls, settings),
    ];
  if (!isPublic(settings)) return [skip('No TURN server is set. A deployment on loopback needs none.')];
  return [
    warn(
      'No TURN server is set, so people behind strict firewalls get no media.',
      'Run coturn, and set CARILLON_TURN_URLS and CARILLON_TURN_SECRET.',
    ),
  ];
}
