import { LIMITS } from '@carillon/protocol';
import type { CallSession } from '../../../calls/call-session.js';
import { MARKS_TOPIC } from '../../../calls/reserved-data.js';
import { Emitter } from '../../../core/emitter.js';
import { type Member, type Person, samePerson } from '../../../core/model.js';
import { randomId } from '../../../core/random-id.js';
import type { Feed } from '../../../media/feeds.js';
import { fullName } from '../../components/names.js';
import { Board } from './board.js';
import { encodePoint, ID_LENGTH, type Mark, type MarkMessage, type Point, POINT_LENGTH } from './messages.js';
import { Outbox } from './outbox.js';

const TICK_MS = 500;
/** For each message of the last snapshot: the wait before another is sent on request, and before one is repeated. */
const SNAPSHOT_SPACING_MS = 500;
const REPEAT_SPACING_MS = 2000;

/** One shared screen's `Board`, kept in step with the others in the room by data messages. */
export class ShareMarks extends Emitter<{ change: () => void }> {
  readonly board: Board = new Board();
  readonly #call: CallSession;
  readonly #feed: Feed;
  readonly #outbox = new Outbox((mark) => this.#send(mark));
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);
  #stroke: { id: string; epoch: number; points: string } | undefined;
  #lastSnapshot = { at: -Infinity, messages: 0 };
  #asked = false;
  #inStep = false;

  constructor(call: CallSession, feed: Feed) {
    super();
    this.#call = call;
    this.#feed = feed;
    this.followCall();
  }

  /** Whether this member may send data at all. */
  get canSend(): boolean {
    return this.#call.supports('roles') && this.#call.me?.permissions.sendData === true;
  }

  /** A presenter may always mark their own screen. */
  get canMark(): boolean {
    return this.canSend && (this.board.allowed || samePerson(this.#call.me, this.#feed.person));
  }

  get ownIds(): string[] {
    return this.board.idsOf(this.#call.legId ?? '');
  }

  /** For the presenter. Turning it off also clears the screen. */
  allow(allowed: boolean): void {
    if (allowed) this.board.allowed = true;
    else this.#reset(false);
    this.#sendSnapshot();
    this.emit('change');
  }

  /** For the presenter. */
  clearAll(): void {
    this.#reset(this.board.allowed);
    this.#sendSnapshot();
    this.emit('change');
  }

  point(at: Point | undefined): void {
    this.#act('point', { type: 'point', colour: this.#colour, points: at ? encodePoint(at) : '' });
  }

  /** Begins a stroke, or extends the one that has begun. Returns false if there is no room for another. */
  drawTo(at: Point): boolean {
    const { epoch } = this.board;
    let stroke = this.#stroke?.epoch === epoch ? this.#stroke : undefined;
    if (!stroke || stroke.points.length >= LIMITS.pointsPerStroke * POINT_LENGTH) {
      const points = stroke?.points.slice(-POINT_LENGTH) ?? '';
      stroke = { id: randomId().slice(0, ID_LENGTH), epoch, points };
    }
    this.#stroke = { ...stroke, points: stroke.points + encodePoint(at) };
    return this.#act(stroke.id, { type: 'draw', colour: this.#colour, ...this.#stroke });
  }

  endStroke(): void {
    this.#stroke = undefined;
  }

  /** Takes back the stroke that has begun. */
  cancelStroke(): void {
    if (this.#stroke) this.erase([this.#stroke.id]);
  }

  erase(ids: string[]): void {
    this.endStroke();
    if (ids.length > 0) this.#act(`erase ${ids[0]}`, { type: 'erase', ids });
  }

  /** `from` is the sender as the server names them. The leg that the message states must be one of theirs. */
  receive(message: MarkMessage, from: Person): void {
    // A newcomer's question can overtake the news that they joined. The answer goes only to this room.
    if (message.type === 'ask') return this.#answerSoon();
    const member = this.#room.find((other) => samePerson(other, from));
    if (message.leg === this.#call.legId || !member?.legs.some(({ id }) => id === message.leg)) return;
    const isPresenter = samePerson(from, this.#feed.person);
    const sender = { leg: message.leg, name: fullName(member), isPresenter };
    if (this.board.apply(message, sender, performance.now())) this.emit('change');
    // Its sender has missed something.
    else if (message.type === 'draw' || message.type === 'point') this.#answerSoon();
  }

  /** Call it whenever the call changes. */
  followCall(): void {
    const presenter = this.#room.find((member) => samePerson(member, this.#feed.person));
    // A presenter who cannot send could not withdraw their permission, so every device does it for them.
    if (presenter?.permissions.sendData === false && (this.board.allowed || this.board.strokes.size > 0)) {
      this.#reset(false);
      this.emit('change');
    }
    // Data messages are lost while either end is away.
    const inStep = this.canSend && this.#call.state !== 'reconnecting';
    if (inStep && !this.#inStep) {
      if (this.#feed.local) this.#answerSoon();
      else this.#outbox.put('ask', { type: 'ask' });
    }
    this.#inStep = inStep;
  }

  close(): void {
    clearInterval(this.#timer);
    this.#outbox.clear();
  }

  get #room(): Member[] {
    const room = this.#call.me?.breakoutId;
    return this.#call.members.filter(({ state, breakoutId }) => state === 'joined' && breakoutId === room);
  }

  /** By the member's place in the roster, so that the first few differ. */
  get #colour(): number {
    const { members, me } = this.#call;
    return me ? members.indexOf(me) : 0;
  }

  #act(key: string, mark: Mark): boolean {
    const { legId, me } = this.#call;
    if (!legId || !me || !this.canMark) return false;
    const sender = { leg: legId, name: me.name, isPresenter: samePerson(me, this.#feed.person) };
    if (!this.board.apply(mark, sender, performance.now())) return false;
    this.#outbox.put(key, mark);
    this.emit('change');
    return true;
  }

  #reset(allowed: boolean): void {
    this.#outbox.clear();
    this.board.clear();
    this.board.allowed = allowed;
    this.board.epoch++;
  }

  #answerSoon(): void {
    this.#asked = true;
    this.#tick();
  }

  #tick(): void {
    const now = performance.now();
    if (this.board.expirePointers(now)) this.emit('change');
    if (!this.#feed.local || !this.canSend) return;
    const { at, messages } = this.#lastSnapshot;
    if (this.#outbox.has(`snapshot ${messages - 1}`)) return;
    const isDue = (spacingMs: number): boolean => now - at >= messages * spacingMs;
    if (this.#asked ? isDue(SNAPSHOT_SPACING_MS) : isDue(REPEAT_SPACING_MS) && this.#mustRepeat())
      this.#sendSnapshot();
  }

  /** A member without `send_data` cannot ask for what they missed, and nobody can tell that they have reloaded. */
  #mustRepeat(): boolean {
    const { allowed, epoch, strokes } = this.board;
    const used = allowed || epoch > 0 || strokes.size > 0;
    return used && this.#room.some(({ permissions }) => !permissions.sendData);
  }

  /** To the whole room, so that its cost to the presenter does not depend on how many ask. */
  #sendSnapshot(): void {
    const snapshot = this.board.snapshot();
    for (const [index, mark] of snapshot.entries()) this.#outbox.put(`snapshot ${index}`, mark);
    this.#lastSnapshot = { at: performance.now(), messages: snapshot.length };
    this.#asked = false;
  }

  #send(mark: Mark): Promise<void> {
    const { legId, me } = this.#call;
    // With no `to`, a message skips the sender's other devices.
    const everyone = me && me.legs.length > 1 ? this.#room : undefined;
    const to = mark.type === 'ask' ? [this.#feed.person] : everyone;
    return this.#call.sendData(MARKS_TOPIC, { ...mark, share: this.#feed.legId, leg: legId }, { to });
  }
}
