import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, isIPv6 } from 'node:net';
import type { Bus } from '@carillon/service';
import { messageOf } from '../system/errors.js';
import { type Echo, openEcho, PACKETS, roundTrip } from './echo.js';
import { fail, ok, type CheckResult, warn, withTimeout } from './finding.js';

const CONCURRENCY = 8;

async function overUdp(echo: Echo): Promise<number> {
  const socket = createSocket(isIPv6(echo.address) ? 'udp6' : 'udp4');
  // A datagram that cannot be sent shows as one that does not come back.
  const send = (datagram: Buffer): void => socket.send(datagram, echo.port, echo.address, () => {});
  return roundTrip(echo, { send, onDatagram: (receive) => socket.on('message', receive) }).finally(() =>
    socket.unref(),
  );
}

async function acceptsTcp({ address, port }: Echo): Promise<boolean> {
  const socket = connect(port, address);
  return withTimeout(3000, once(socket, 'connect'))
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function checkWorker(bus: Bus, workerId: string): Promise<CheckResult> {
  const echo = await openEcho(bus, workerId).catch(messageOf);
  if (typeof echo === 'string')
    return fail(`${workerId} could not open a transport: ${echo}`, "Read its node's log.");
  const at = `${workerId} at ${echo.address}:${echo.port}`;
  const back = await overUdp(echo).catch(() => 0);
  if (back === 0)
    return fail(
      `No media came back from ${at}.`,
      `Open UDP ${echo.port} there, and check CARILLON_ANNOUNCED_ADDRESS. Some NATs block this test from inside, so also run it from another network.`,
    );
  const detail = `${back} of ${PACKETS} packets came back from ${at}`;
  if (back < PACKETS * 0.9) return warn(`${detail}.`, 'Look for a full link or a busy processor.');
  return (await acceptsTcp(echo))
    ? ok(`${detail}.`)
    : warn(
        `${detail}, but it does not accept TCP.`,
        `Open TCP ${echo.port} there, for users whose UDP is blocked.`,
      );
}

/** Each worker has a port of its own, so each is tried. */
export async function checkMedia(bus: Bus, workerIds: string[]): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (let first = 0; first < workerIds.length; first += CONCURRENCY)
    results.push(
      ...(await Promise.all(workerIds.slice(first, first + CONCURRENCY).map((id) => checkWorker(bus, id)))),
    );
  return results;
}
