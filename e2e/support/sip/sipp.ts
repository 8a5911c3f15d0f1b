import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureSipp } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import type { FleetClient } from '../fleet-client.ts';
import { freePort } from '../ports.ts';
import { until } from '../until.ts';

/** The address that tests list in trunks. From any other, a peer must log in. */
export const CARRIER = '127.0.0.2';

export interface SippOptions {
  /** The port that SIPp calls. Unset: it waits for a call. */
  calls?: number;
  /** The address that SIPp calls. */
  server?: string;
  ip?: string;
  port?: number;
  /** The port in its Contact header, if that is a relay's. */
  contact?: number;
  tcp?: boolean;
  count?: number;
  args?: string[];
}

export async function sipPortOf(fleet: FleetClient, id = 'v') {
  return Number((await fleet.node(id)).address!.split(':').at(-1));
}

const isBound = (port: number, table: string) =>
  readFileSync(`/proc/net/${table}`, 'utf8').includes(
    `:${port.toString(16).toUpperCase().padStart(4, '0')} 00000000:0000`,
  );

/** Free for UDP too. */
export async function freeUdpPort(): Promise<number> {
  const port = await freePort();
  return isBound(port, 'udp') ? freeUdpPort() : port;
}

/** One run of SIPp, which fails on any message that its scenario does not expect. */
export class Sipp {
  static readonly running = new Set<Sipp>();
  port = 0;
  private ip = '';
  private folder = '';
  private child!: ReturnType<typeof spawn>;
  private exited!: Promise<unknown>;

  static async start(fleet: FleetClient, steps: (string | string[])[], options: SippOptions = {}) {
    const {
      calls,
      server = '127.0.0.1',
      ip = calls ? CARRIER : '127.0.0.1',
      port = await freeUdpPort(),
      contact = port,
      tcp,
      count = 1,
      args = [],
    } = options;
    const sipp = new Sipp();
    sipp.port = port;
    sipp.ip = ip;
    sipp.folder = mkdtempSync(join(fleet.dir, 'sipp-'));
    const scenario = steps.flat().join('\n').replaceAll('[contact_port]', String(contact));
    writeFileSync(
      join(sipp.folder, 'scenario.xml'),
      `<?xml version="1.0"?>\n<scenario name="test">\n${scenario}\n</scenario>\n`,
    );
    // SIPp chooses its own control and media ports, because it exits if one that it was given is taken.
    const own = `-sf scenario.xml -i ${ip} -bind_local -p ${port} -ci 127.0.0.1 -m ${count} -t ${tcp ? 't1' : 'u1'}`;
    const logs = '-nostdin -trace_msg -message_file messages -trace_err -error_file errors';
    const target = calls ? [`${server}:${calls}`] : [];
    sipp.child = spawn(
      await ensureSipp(parseSettings(process.env)),
      [...`${own} ${logs}`.split(' '), ...args, ...target],
      { cwd: sipp.folder, stdio: ['ignore', 'ignore', 'ignore'] },
    );
    sipp.exited = once(sipp.child, 'exit').then(() => Sipp.running.delete(sipp));
    Sipp.running.add(sipp);
    if (!calls)
      await until('SIPp listens', () => sipp.child.exitCode !== null || isBound(port, tcp ? 'tcp' : 'udp'));
    if (!calls && sipp.child.exitCode !== null) throw new Error(`SIPp did not start. ${sipp.report}`);
    return sipp;
  }

  static stopAll() {
    for (const { child } of Sipp.running) child.kill('SIGKILL');
  }

  get uri() {
    return `sip:127.0.0.1:${this.port}`;
  }

  /** The messages that it has received so far, including retransmissions. */
  get received() {
    return this.read('messages')
      .split(/^-{20,}.*\n/m)
      .flatMap((entry) => /^\w+ message received.*\n\n([^]*)/.exec(entry)?.[1] ?? []);
  }

  got(start: string) {
    return until(`SIPp gets ${start}`, () => {
      const found = this.received.find((message) => message.startsWith(start));
      if (!found) throw new Error(this.report);
      return found;
    });
  }

  /**
   * Ends a `cued` step with a MESSAGE. That copies the first message's headers, so that `[last_Via:]` and the like stay
   * the INVITE's.
   */
  async cue() {
    const headers = (await this.got('')).match(/^(Via|From|To|Call-ID|CSeq): .*\r\n/gm)!.join('');
    const socket = createSocket('udp4');
    const message = `MESSAGE ${this.uri} SIP/2.0\r\n${headers}Content-Length: 0\r\n\r\n`;
    socket.send(message, this.port, this.ip, () => socket.close());
  }

  /** Waits until its whole scenario has been played. */
  async done() {
    await until(
      'SIPp has finished',
      () => {
        if (this.child.exitCode === null) throw new Error(this.report);
        return true;
      },
      45_000,
    );
    await this.exited;
    if (this.child.exitCode !== 0) throw new Error(`SIPp exited with ${this.child.exitCode}. ${this.report}`);
    return this;
  }

  private get report() {
    return `It got ${this.received.map((message) => message.split('\r')[0]).join(', ')}. ${this.read('errors').slice(0, 1500)}`;
  }

  private read(name: string) {
    const path = join(this.folder, name);
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  }
}

/** Passes SIP between two ports, and loses the first copy of every message. */
export async function lossyLink(ports: [number, number], ips: [string, string]) {
  const socket = createSocket('udp4');
  const seen = new Set<string>();
  socket.on('message', (bytes, from) => {
    const to = from.port === ports[0] ? 1 : 0;
    if (seen.has(bytes.toString())) socket.send(bytes, ports[to], ips[to]);
    seen.add(bytes.toString());
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return { port: socket.address().port, lost: seen, close: () => void socket.close() };
}
