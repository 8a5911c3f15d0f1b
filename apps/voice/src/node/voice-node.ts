import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  FLEET,
  HEARTBEAT_MS,
  type NodeStatus,
  type MediaSpec,
  type MediaReport,
  VOICE,
} from '@carillon/protocol/internal';
import { type Addresses, type Bus, formatUri, Loop, Outbound, type ServerContext } from '@carillon/service';
import { Counter, Gauge } from 'prom-client';
import { Line } from '../lines/line.js';
import type { News } from '../mixer/messages.js';
import { MixerThread } from '../mixer/mixer-thread.js';
import { Library } from '../prompts/library.js';
import { Edge } from '../sip/edge.js';
import type { Transports } from '../sip/transport/transports.js';
import type { NodeContext } from './context.js';
import { Courier } from './courier.js';

const RECONCILE_MS = 1000;
const FIRST_SOUND_MS = 100;
const LAST_CHUNKS_MS = 1000;

const metrics = {
  lines: new Gauge({ name: 'carillon_voice_lines', help: 'Lines on this node.' }),
  frames: new Counter({ name: 'carillon_voice_frames_total', help: 'Rounds of the mixer, one every 20 ms.' }),
  late: new Counter({
    name: 'carillon_voice_late_frames_total',
    help: 'Rounds that ended more than 20 ms after their time.',
  }),
};

type Setup = Omit<ServerContext, 'stop'> & { bus: Bus; addresses: Addresses; transports: Transports };

/** A process that carries the sound of lines. It keeps nothing that another node could not be told again. */
export class VoiceNode {
  readonly #setup: Setup;
  readonly #context: NodeContext;
  readonly #lines = new Map<string, Line>();
  readonly #edge: Edge;
  readonly #loops: Loop[];
  #draining = false;

  /** `stop` asks the process to drain and exit. */
  constructor(setup: Setup, stop: () => void) {
    const { bus, log, settings, nodeId, addresses, transports } = setup;
    const outbound = new Outbound(settings);
    const incarnation = randomUUID();
    const mixer = new MixerThread((news) => this.#hear(news));
    this.#setup = setup;
    this.#context = {
      incarnation,
      nodeId,
      settings,
      addresses,
      outbound,
      lines: this.#lines,
      bus,
      log,
      mixer,
      library: new Library(settings, bus, outbound),
      courier: new Courier(bus, log),
    };
    const reconciling = new Loop('checking lines against the record', RECONCILE_MS, log, () =>
      this.#reconcile(),
    );
    this.#loops = [reconciling, new Loop('the heartbeat', HEARTBEAT_MS, log, () => this.#announce())];

    this.#edge = new Edge(this.#context, transports, {
      hasRoom: () => !this.#draining && this.#lines.size < settings.CARILLON_VOICE_MAX_LINES,
      isDraining: () => this.#draining,
      // It may have ended already, which only asking would show.
      arrived: (sid) => this.#line(sid).revision < 0 && setTimeout(() => reconciling.wake(), FIRST_SOUND_MS),
    });

    bus.subscribe(VOICE.mediaSpec, incarnation, (sound) => this.#follow(sound));
    bus.subscribe(VOICE.resync, incarnation, () => reconciling.wake());
    bus.serve(FLEET.status, '', () => this.#status);
    bus.serve(FLEET.drain, nodeId, () => {
      this.#draining = true;
      stop();
      return this.#status;
    });
    for (const loop of this.#loops) loop.wake();
  }

  /** The API moves the lines once it hears that the node is draining. A SIP call cannot move, and is waited for. */
  async drain(): Promise<void> {
    const { settings, log } = this.#setup;
    this.#draining = true;
    this.#announce();
    const deadline = performance.now() + settings.CARILLON_DRAIN_TIMEOUT_SEC * 1000;
    while (this.#lines.size > 0 && performance.now() < deadline) await sleep(50);
    if (this.#lines.size > 0) log.warn({ lines: this.#lines.size }, 'some lines did not move in time');
  }

  async close(): Promise<void> {
    const { mixer, library, courier } = this.#context;
    for (const loop of this.#loops) void loop.stop();
    const unregistering = this.#edge.close();
    for (const sid of this.#lines.keys()) this.#drop(sid, null);
    const deadline = performance.now() + LAST_CHUNKS_MS;
    do await sleep(50);
    while (!courier.idle && performance.now() < deadline);
    await unregistering;
    this.#setup.transports.close();
    await Promise.all([mixer.close(), library.close()]);
  }

  get #status(): NodeStatus {
    const { nodeId, settings, transports } = this.#setup;
    return {
      address: formatUri(transports.sentBy('udp')),
      id: nodeId,
      role: 'voice',
      pid: process.pid,
      region: settings.CARILLON_REGION,
      legs: this.#lines.size,
      max_legs: settings.CARILLON_VOICE_MAX_LINES,
      draining: this.#draining,
    };
  }

  #announce(): void {
    const { bus, incarnation } = this.#context;
    metrics.lines.set(this.#lines.size);
    bus.publish(FLEET.heartbeat, this.#setup.nodeId, { ...this.#status, incarnation });
  }

  /** Where nobody answers, everything stays, so an outage never interrupts a call. */
  async #reconcile(): Promise<void> {
    const { bus, incarnation } = this.#context;
    const known = Object.fromEntries([...this.#lines].map(([sid, { revision }]) => [sid, revision]));
    try {
      const { changed, gone } = await bus.request(VOICE.syncMediaSpecs, '', { node: incarnation, known });
      for (const { sid, status } of gone) this.#drop(sid, status);
      for (const sound of changed) this.#follow(sound);
    } catch (error) {
      // A node that starts before the API has nothing to miss.
      if (this.#lines.size > 0) throw error;
    }
  }

  #line(sid: string): Line {
    const line = this.#lines.get(sid) ?? new Line(this.#context, this.#edge, sid);
    this.#lines.set(sid, line);
    return line;
  }

  #follow(sound: MediaSpec): void {
    this.#line(sound.sid).follow(sound);
  }

  #drop(sid: string, status: string | null): void {
    this.#lines.get(sid)?.close(status);
    this.#lines.delete(sid);
  }

  #report(sid: string, report: MediaReport): void {
    if (report.is !== 'digits' || !this.#edge.takeDigits(sid, report.digits))
      this.#context.courier.report(sid, report);
  }

  #hear(news: Exclude<News, { is: 'finished' }>): void {
    const { courier, log } = this.#context;
    if (news.is === 'report') this.#report(news.sid, news.report);
    else if (news.is === 'audible') this.#edge.heard(news.sid);
    else if (news.is === 'chunk') courier.chunk(news.recordingSid, news.samples, news.last);
    else if (news.is === 'silent') this.#lines.get(news.sid)?.silenced(news.side);
    else if (news.is === 'fault') log.debug({ leg_id: news.sid, cause: news.message }, 'a packet was lost');
    else {
      metrics.frames.inc(news.frames);
      metrics.late.inc(news.late);
    }
  }
}
