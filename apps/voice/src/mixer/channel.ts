import type { MediaReport } from '@carillon/protocol/internal';
import { type Frame, FRAME_MS, levelOf, mix, SILENCE } from '../dsp/frame.js';
import { RtpPort } from '../rtp/rtp-port.js';
import type { ChannelConfig, Layer, MixerCommand, MixerEvent, PortName } from './messages.js';
import { Player } from './player.js';
import { Recorder } from './recorder.js';

/** The first prompt waits for the party's first packet, which shows that media flows, but at most `atMost`. */
const WAIT_MS = { afterFirstPacket: 200, atMost: 1500 };
const SPEECH_DBOV = -45;
const PAUSE_IN_SPEECH_MS = 800;
const MIN_SPEECH_MS = 100;
/** Above a phone line's noise, and below the quietest ringback tone. */
const AUDIBLE_DBOV = -50;
const AUDIBLE_REPEAT_MS = 200;

/** One call in the mixer: its RTP ports, players and recorders. */
export class Channel {
  config: ChannelConfig = { parentSid: undefined, room: null, sources: [], recordings: [], speech: false };
  /** The current frame from the party. */
  inbound: Frame = SILENCE;
  /** The current frame of this call's own audio for the party: its prompts and its room. */
  local: Frame = SILENCE;
  /** The current frame from each tap port. */
  readonly remote = new Map<PortName, Frame>();
  readonly #sid: string;
  readonly #emit: (event: MixerEvent) => void;
  readonly #ports = new Map<PortName, RtpPort>();
  readonly #players: Record<Layer, Player> = { playback: new Player(), overlay: new Player() };
  /** By recording sid. `quietMs` is how long the party has been silent. */
  readonly #recorders = new Map<string, { recorder: Recorder; quietMs: number }>();
  #waitMs = WAIT_MS.atMost;
  #audibleInMs = 0;
  #speech = { on: false, changingMs: 0 };

  constructor(sid: string, emit: (event: MixerEvent) => void) {
    this.#sid = sid;
    this.#emit = emit;
  }

  execute(command: MixerCommand): void {
    if (command.is === 'configure') return this.#configure(command.config);
    if (command.is === 'play') {
      const { layer, clips, requestId } = command;
      return this.#players[layer].play(clips, () => this.#emit({ is: 'finished', requestId }));
    }
    if (command.is === 'close') {
      for (const port of this.#ports.values()) port.close();
      return this.#configure({ ...this.config, recordings: [] });
    }
    const { portName } = command;
    if (command.is === 'connect' && command.to)
      return (this.#ports.get(portName) ?? this.#openPort(portName)).connect(command.to);
    this.#closePort(portName);
    if (command.is !== 'bind') return;
    const finish = (result: number | string): void =>
      this.#emit({ is: 'finished', requestId: command.requestId, result });
    this.#openPort(portName)
      .bind(command.address, command.range)
      .then(finish, ({ message }: Error) => finish(message));
  }

  /** Reads one frame from each port and player. `root` is the channel that has the party: this one or an ancestor. */
  receive(root: Channel): void {
    const party = this.#ports.get('party');
    this.#waitMs =
      (party?.hasReceived ? Math.min(this.#waitMs, WAIT_MS.afterFirstPacket) : this.#waitMs) - FRAME_MS;
    // An announcer's wait starts once it is in the call, so that the others have time to subscribe.
    if (this.config.room?.announcer && !this.#ports.has('room')) this.#waitMs = WAIT_MS.atMost;
    const frame = party?.pull() ?? SILENCE;
    this.inbound = this.config.silenced ? SILENCE : frame;
    if (this.config.detectEarlyMedia) this.#detectEarlyMedia();
    const room = this.#ports.get('room')?.pull();
    for (const [portName, port] of this.#ports)
      if (portName !== 'party' && portName !== 'room') this.remote.set(portName, port.pull());
    const prompts = root.#waitMs > 0 ? [] : Object.values(this.#players).map((player) => player.pull());
    this.local = mix([...prompts, this.config.room?.deaf ? undefined : room]);
  }

  send(inbound: Frame, outbound: Frame): void {
    const { playback, overlay } = this.#players;
    this.#ports.get('party')?.send(outbound, overlay.digit ?? playback.digit);
    const { room } = this.config;
    this.#ports.get('room')?.send(room?.muted ? SILENCE : room?.announcer ? this.local : inbound);
    for (const portName of this.remote.keys())
      this.#ports.get(portName)?.send(portName.startsWith('to') ? inbound : SILENCE);
    if (this.#recorders.size === 0 && !this.config.speech) return;

    const loud = levelOf(inbound) > SPEECH_DBOV;
    if (this.config.speech) this.#detectSpeech(loud && !this.config.room?.muted);
    for (const entry of this.#recorders.values()) {
      const { sid, silence_ms } = entry.recorder.spec;
      entry.recorder.write(inbound, outbound);
      entry.quietMs = loud ? 0 : entry.quietMs + FRAME_MS;
      if (entry.quietMs === silence_ms) this.#report({ is: 'silent', recording_sid: sid });
    }
  }

  #openPort(portName: PortName): RtpPort {
    const sid = this.#sid;
    const port = new RtpPort({
      onDtmf: (digits) => this.#report({ is: 'digits', digits }),
      onError: ({ message }) => this.#emit({ is: 'error', sid, message }),
      onTimeout: () => {
        if (portName !== 'party') this.#closePort(portName);
        this.#emit({ is: 'rtp-timeout', sid, portName });
      },
    });
    this.#ports.set(portName, port);
    return port;
  }

  #closePort(portName: PortName): void {
    this.#ports.get(portName)?.close();
    this.#ports.delete(portName);
    this.remote.delete(portName);
  }

  #configure(config: ChannelConfig): void {
    this.config = config;
    for (const [sid, { recorder }] of this.#recorders) {
      if (config.recordings.some((spec) => spec.sid === sid)) continue;
      recorder.flush(true);
      this.#recorders.delete(sid);
    }
    for (const spec of config.recordings) {
      const entry = this.#recorders.get(spec.sid) ?? {
        recorder: new Recorder(spec, (samples, last) =>
          this.#emit({ is: 'chunk', recordingSid: spec.sid, samples, last }),
        ),
        quietMs: 0,
      };
      entry.recorder.spec = spec;
      this.#recorders.set(spec.sid, entry);
    }
  }

  #detectEarlyMedia(): void {
    if ((this.#audibleInMs -= FRAME_MS) > 0 || levelOf(this.inbound) <= AUDIBLE_DBOV) return;
    this.#audibleInMs = AUDIBLE_REPEAT_MS;
    this.#emit({ is: 'early-media', sid: this.#sid });
  }

  #detectSpeech(loud: boolean): void {
    const { on, changingMs } = this.#speech;
    this.#speech.changingMs = loud === on ? 0 : changingMs + FRAME_MS;
    if (this.#speech.changingMs < (on ? PAUSE_IN_SPEECH_MS : MIN_SPEECH_MS)) return;
    this.#speech = { on: loud, changingMs: 0 };
    this.#report({ is: 'speech', speaking: loud });
  }

  #report(report: MediaReport): void {
    this.#emit({ is: 'report', sid: this.#sid, report });
  }
}
