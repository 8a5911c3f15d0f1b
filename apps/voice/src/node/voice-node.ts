import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  FLEET,
  HEARTBEAT_MS,
  type MediaReport,
  type MediaSpec,
  type NodeStatus,
  VOICE,
} from '@carillon/protocol/internal';
import {
  type Addresses,
  type Bus,
  formatUri,
  Loop,
  Outbound,
  Pace,
  type ServerContext,
} from '@carillon/service';
import { Counter, Gauge } from 'prom-client';
import type { MixerEvent } from '../mixer/messages.js';
import { MixerThread } from '../mixer/mixer-thread.js';
import { PromptLibrary } from '../prompts/prompt-library.js';
import { ReportSender } from '../reports/report-sender.js';
import type { SessionContext } from '../sessions/context.js';
import { MediaSession } from '../sessions/media-session.js';
import type { Transports } from '../sip/transport/transports.js';
import { UserAgent } from '../sip/user-agent.js';

const RECONCILE_MS = 1000;
const FIRST_SPEC_MS = 100;
const LAST_CHUNKS_MS = 1000;

const metrics = {
  lines: new Gauge({ name: 'carillon_voice_lines', help: 'TwiML calls on this node.' }),
  frames: new Counter({ name: 'carillon_voice_frames_total', help: 'Frames mixed, one every 20 ms.' }),
  late: new Counter({
    name: 'carillon_voice_late_frames_total',
    help: 'Frames that were finished more than 20 ms after they were due.',
  }),
};

type Setup = Omit<ServerContext, 'stop'> & { bus: Bus; addresses: Addresses; transports: Transports };

/** Runs the media of TwiML calls. It holds no state that the API could not send to another node. */
export class VoiceNode {
  readonly #setup: Setup;
  readonly #context: SessionContext;
  readonly #sessions = new Map<string, MediaSession>();
  readonly #userAgent: UserAgent;
  readonly #loops: Loop[];
  #draining = false;
  #unreadableSpecs = 0;

  /** `stop` asks the process to drain and exit. */
  constructor(setup: Setup, stop: () => void) {
    const { bus, log, settings, nodeId, addresses, transports } = setup;
    const outbound = new Outbound(settings);
    const incarnation = randomUUID();
    const mixer = new MixerThread((event) => this.#onMixerEvent(event));
    this.#setup = setup;
    this.#context = {
      incarnation,
      nodeId,
      settings,
      addresses,
      outbound,
      mediaSessions: this.#sessions,
      bus,
      log,
      mixer,
      promptLibrary: new PromptLibrary(settings, bus, outbound),
      reportSender: new ReportSender(bus, log),
    };
    const reconciling = new Loop('reconciling media sessions', RECONCILE_MS, log, () => this.#reconcile());
    const pace = new Pace(bus, 'voice', () => beating.wake());
    const beating: Loop = new Loop('the heartbeat', HEARTBEAT_MS, log, () => {
      beating.periodMs = pace.periodMs(true, this.#draining);
      this.#sendHeartbeat(beating.periodMs !== HEARTBEAT_MS);
    });
    this.#loops = [reconciling, beating];

    this.#userAgent = new UserAgent(this.#context, transports, {
      hasCapacity: () => !this.#draining && this.#sessions.size < settings.CARILLON_VOICE_MAX_LINES,
      isDraining: () => this.#draining,
      // The call may have ended before its first `MediaSpec`, which only a reconciliation would show.
      onAssigned: (sid) =>
        this.#session(sid).revision < 0 && setTimeout(() => reconciling.wake(), FIRST_SPEC_MS),
    });

    bus.subscribe(VOICE.mediaSpec, incarnation, (spec) => this.#apply(spec));
    bus.subscribe(VOICE.resync, incarnation, () => reconciling.wake());
    bus.serve(FLEET.status, '', () => this.#status);
    bus.serve(FLEET.drain, nodeId, () => {
      this.#draining = true;
      stop();
      return this.#status;
    });
    for (const loop of this.#loops) loop.wake();
  }

  /** The API moves the calls once a heartbeat says `draining`. The node waits for any that cannot move to end. */
  async drain(): Promise<void> {
    const { settings, log } = this.#setup;
    this.#draining = true;
    this.#sendHeartbeat();
    const deadline = performance.now() + settings.CARILLON_DRAIN_TIMEOUT_SEC * 1000;
    while (this.#sessions.size > 0 && performance.now() < deadline) await sleep(50);
    if (this.#sessions.size > 0) log.warn({ calls: this.#sessions.size }, 'some calls did not move in time');
  }

  async close(): Promise<void> {
    const { mixer, promptLibrary, reportSender } = this.#context;
    for (const loop of this.#loops) void loop.stop();
    const unregistering = this.#userAgent.close();
    for (const sid of this.#sessions.keys()) this.#drop(sid, null);
    const deadline = performance.now() + LAST_CHUNKS_MS;
    do await sleep(50);
    while (!reportSender.idle && performance.now() < deadline);
    await unregistering;
    this.#setup.transports.close();
    await Promise.all([mixer.close(), promptLibrary.close()]);
  }

  get #status(): NodeStatus {
    const { nodeId, settings, transports } = this.#setup;
    return {
      address: formatUri(transports.sentBy('udp')),
      id: nodeId,
      role: 'voice',
      pid: process.pid,
      region: settings.CARILLON_REGION,
      legs: this.#sessions.size,
      max_legs: settings.CARILLON_VOICE_MAX_LINES,
      draining: this.#draining,
    };
  }

  #sendHeartbeat(slow = false): void {
    const { bus, incarnation } = this.#context;
    metrics.lines.set(this.#sessions.size);
    bus.publish(FLEET.heartbeat, this.#setup.nodeId, { ...this.#status, incarnation, slow });
  }

  /** If no replica answers, nothing changes, so an outage never interrupts a call. */
  async #reconcile(): Promise<void> {
    const { bus, incarnation } = this.#context;
    const known = Object.fromEntries([...this.#sessions].map(([sid, { revision }]) => [sid, revision]));
    try {
      const { changed, gone } = await bus.request(VOICE.syncMediaSpecs, '', { node: incarnation, known });
      for (const { sid, status } of gone) this.#drop(sid, status);
      const specs = changed.filter((spec) => spec !== null);
      for (const spec of specs) this.#apply(spec);
      this.#warnOfUnreadable(changed.length - specs.length);
    } catch (error) {
      // With no calls, a failure is not worth a log line: the node may have started before the API.
      if (this.#sessions.size > 0) throw error;
    }
  }

  /** The API sends an unreadable spec again at every reconciliation, so only a rise in their number is logged. */
  #warnOfUnreadable(count: number): void {
    if (count > this.#unreadableSpecs)
      this.#context.log.warn(
        { calls: count },
        'some media specs cannot be read; this node may be older than the API',
      );
    this.#unreadableSpecs = count;
  }

  #session(sid: string): MediaSession {
    const session = this.#sessions.get(sid) ?? new MediaSession(this.#context, this.#userAgent, sid);
    this.#sessions.set(sid, session);
    return session;
  }

  #apply(spec: MediaSpec): void {
    this.#session(spec.sid).apply(spec);
  }

  #drop(sid: string, status: string | null): void {
    this.#sessions.get(sid)?.close(status);
    this.#sessions.delete(sid);
  }

  #report(sid: string, report: MediaReport): void {
    if (report.is !== 'digits' || !this.#userAgent.handleRtpDigits(sid, report.digits))
      this.#context.reportSender.report(sid, report);
  }

  #onMixerEvent(event: Exclude<MixerEvent, { is: 'finished' }>): void {
    const { reportSender, log } = this.#context;
    if (event.is === 'report') this.#report(event.sid, event.report);
    else if (event.is === 'early-media') this.#userAgent.onEarlyMedia(event.sid);
    else if (event.is === 'chunk') reportSender.chunk(event.recordingSid, event.samples, event.last);
    else if (event.is === 'rtp-timeout') this.#sessions.get(event.sid)?.onRtpTimeout(event.portName);
    else if (event.is === 'error')
      log.debug({ leg_id: event.sid, cause: event.message }, 'a packet was lost');
    else {
      metrics.frames.inc(event.frames);
      metrics.late.inc(event.late);
    }
  }
}
