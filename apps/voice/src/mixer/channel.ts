import type { MediaReport } from '@carillon/protocol/internal';
import { Port } from '../rtp/port.js';
import { type Frame, FRAME_MS, levelOf, mix, SILENCE } from '../signal/frame.js';
import type { Layer, News, Order, Side, Wiring } from './messages.js';
import { Player } from './player.js';
import { Recorder } from './recorder.js';

/** A first prompt waits until the party's media is up, which their first packet shows, but not for one who sends none. */
const WAIT_MS = { afterFirstPacket: 200, atMost: 1500 };
const SPEECH_DBOV = -45;
const PAUSE_IN_SPEECH_MS = 800;
const LEAST_SPEECH_MS = 100;
/** Above a line's noise, and below the quietest ring tone. */
const AUDIBLE_DBOV = -50;
const AUDIBLE_REPEAT_MS = 200;

/** One line's place on the mixer. */
export class Channel {
  wiring: Wiring = { above: undefined, room: null, hears: [], takes: [], speech: false };
  /** This frame of what the party says. */
  voice: Frame = SILENCE;
  /** This frame of what the line itself has for the party: prompts and the room. */
  own: Frame = SILENCE;
  /** This frame from each port to another node. */
  readonly distant = new Map<Side, Frame>();
  readonly #sid: string;
  readonly #tell: (news: News) => void;
  readonly #ports = new Map<Side, Port>();
  readonly #players: Record<Layer, Player> = { playback: new Player(), overlay: new Player() };
  /** With how long each has heard nothing from the party. */
  readonly #recorders = new Map<string, { recorder: Recorder; quietMs: number }>();
  #waitMs = WAIT_MS.atMost;
  #audibleInMs = 0;
  #speech = { on: false, againstMs: 0 };

  constructor(sid: string, tell: (news: News) => void) {
    this.#sid = sid;
    this.#tell = tell;
  }

  obey(order: Order): void {
    if (order.is === 'wire') return this.#wire(order.wiring);
    if (order.is === 'play') {
      const { layer, clips, ticket } = order;
      return this.#players[layer].play(clips, () => this.#tell({ is: 'finished', ticket }));
    }
    if (order.is === 'close') {
      for (const port of this.#ports.values()) port.close();
      return this.#wire({ ...this.wiring, takes: [] });
    }
    const { side } = order;
    if (order.is === 'plug' && order.to) return (this.#ports.get(side) ?? this.#open(side)).connect(order.to);
    this.#unplug(side);
    if (order.is !== 'bind') return;
    const finish = (result: number | string): void =>
      this.#tell({ is: 'finished', ticket: order.ticket, result });
    this.#open(side)
      .bind(order.address, order.range)
      .then(finish, ({ message }: Error) => finish(message));
  }

  /** `listener` is the channel that has the party: this one, or one above it. */
  listen(listener: Channel): void {
    const party = this.#ports.get('party');
    this.#waitMs =
      (party?.heard ? Math.min(this.#waitMs, WAIT_MS.afterFirstPacket) : this.#waitMs) - FRAME_MS;
    // An announcer's wait starts once it is in the call, so that the others have time to subscribe.
    if (this.wiring.room?.announcer && !this.#ports.has('room')) this.#waitMs = WAIT_MS.atMost;
    this.voice = party?.pull() ?? SILENCE;
    if (this.wiring.awaitsSound) this.#noteSound();
    const room = this.#ports.get('room')?.pull();
    for (const [side, port] of this.#ports)
      if (side !== 'party' && side !== 'room') this.distant.set(side, port.pull());
    const prompts = listener.#waitMs > 0 ? [] : Object.values(this.#players).map((player) => player.pull());
    this.own = mix([...prompts, this.wiring.room?.deaf ? undefined : room]);
  }

  speak(voice: Frame, ear: Frame): void {
    const { playback, overlay } = this.#players;
    this.#ports.get('party')?.send(ear, overlay.key ?? playback.key);
    const { room } = this.wiring;
    this.#ports.get('room')?.send(room?.muted ? SILENCE : room?.announcer ? this.own : voice);
    for (const side of this.distant.keys())
      this.#ports.get(side)?.send(side.startsWith('to') ? voice : SILENCE);
    if (this.#recorders.size === 0 && !this.wiring.speech) return;

    const loud = levelOf(voice) > SPEECH_DBOV;
    if (this.wiring.speech) this.#noteSpeech(loud && !this.wiring.room?.muted);
    for (const entry of this.#recorders.values()) {
      const { sid, silence_ms } = entry.recorder.take;
      entry.recorder.write(voice, ear);
      entry.quietMs = loud ? 0 : entry.quietMs + FRAME_MS;
      if (entry.quietMs === silence_ms) this.#report({ is: 'silent', recording_sid: sid });
    }
  }

  #open(side: Side): Port {
    const sid = this.#sid;
    const port = new Port({
      key: (digits) => this.#report({ is: 'digits', digits }),
      fault: ({ message }) => this.#tell({ is: 'fault', sid, message }),
      silent: () => {
        if (side !== 'party') this.#unplug(side);
        this.#tell({ is: 'silent', sid, side });
      },
    });
    this.#ports.set(side, port);
    return port;
  }

  #unplug(side: Side): void {
    this.#ports.get(side)?.close();
    this.#ports.delete(side);
    this.distant.delete(side);
  }

  #wire(wiring: Wiring): void {
    this.wiring = wiring;
    for (const [sid, { recorder }] of this.#recorders) {
      if (wiring.takes.some((take) => take.sid === sid)) continue;
      recorder.flush(true);
      this.#recorders.delete(sid);
    }
    for (const take of wiring.takes) {
      const entry = this.#recorders.get(take.sid) ?? {
        recorder: new Recorder(take, (samples, last) =>
          this.#tell({ is: 'chunk', recordingSid: take.sid, samples, last }),
        ),
        quietMs: 0,
      };
      entry.recorder.take = take;
      this.#recorders.set(take.sid, entry);
    }
  }

  #noteSound(): void {
    if ((this.#audibleInMs -= FRAME_MS) > 0 || levelOf(this.voice) <= AUDIBLE_DBOV) return;
    this.#audibleInMs = AUDIBLE_REPEAT_MS;
    this.#tell({ is: 'audible', sid: this.#sid });
  }

  #noteSpeech(loud: boolean): void {
    const { on, againstMs } = this.#speech;
    this.#speech.againstMs = loud === on ? 0 : againstMs + FRAME_MS;
    if (this.#speech.againstMs < (on ? PAUSE_IN_SPEECH_MS : LEAST_SPEECH_MS)) return;
    this.#speech = { on: loud, againstMs: 0 };
    this.#report({ is: 'speech', speaking: loud });
  }

  #report(report: MediaReport): void {
    this.#tell({ is: 'report', sid: this.#sid, report });
  }
}
