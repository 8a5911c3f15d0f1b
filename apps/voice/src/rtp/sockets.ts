import { randomInt } from 'node:crypto';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';

const MAX_BIND_ATTEMPTS = 100;

export interface PortRange {
  min: number;
  max: number;
}

export interface Sockets {
  rtp: Socket;
  rtcp?: Socket;
}

async function bindOne(address: string, port: number): Promise<Socket> {
  const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4');
  try {
    await once(socket.bind(port, address), 'listening');
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}

/** RTP has an even port and RTCP the next (RFC 3550, section 11), as far as the range has them. */
async function bindPair(address: string, { min, max }: PortRange): Promise<Sockets> {
  const port = Math.min(max, Math.max(min + (min % 2), randomInt(min, max + 1) & ~1));
  const rtp = await bindOne(address, port);
  if (port === max) return { rtp };
  try {
    return { rtp, rtcp: await bindOne(address, port + 1) };
  } catch (error) {
    rtp.close();
    throw error;
  }
}

/** With no range, it binds one socket on any free port. */
export async function bindSockets(address: string, range?: PortRange): Promise<Sockets> {
  if (!range) return { rtp: await bindOne(address, 0) };
  for (let tries = 1; ; tries++) {
    try {
      return await bindPair(address, range);
    } catch (cause) {
      if (tries === MAX_BIND_ATTEMPTS)
        throw new Error('No port of CARILLON_SIP_RTP_PORTS is free.', { cause });
    }
  }
}
