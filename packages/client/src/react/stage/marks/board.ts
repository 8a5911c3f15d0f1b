import { LIMITS } from '@carillon/protocol';
import { type Mark, pagesOf, POINT_LENGTH, type Stroke } from './messages.js';

/** A stroke this new may still be on its way to the presenter, so it stays although their list lacks it. */
const IN_FLIGHT_MS = 3000;
const POINTER_MS = 5000;
const MAX_POINTERS = 20;

export interface Sender {
  leg: string;
  name: string;
  isPresenter: boolean;
}

export interface Pointer {
  name: string;
  colour: number;
  point: string;
  until: number;
}

/** The marks on one shared screen, and the rules by which every device accepts them. The presenter's copy is the record. */
export class Board {
  allowed = false;
  epoch = 0;
  readonly strokes: Map<string, Stroke> = new Map();
  /** By leg. */
  readonly pointers: Map<string, Pointer> = new Map();
  readonly #drawnAt = new Map<string, number>();
  /** The presenter may have sent a stroke again before they heard that it was erased. */
  #erased: string[] = [];

  /** Returns whether the mark was accepted. */
  apply(mark: Mark, sender: Sender, now: number): boolean {
    if (!sender.isPresenter && !this.allowed) return false;
    switch (mark.type) {
      case 'point':
        this.#point(sender, mark.colour, mark.points, now);
        return true;
      case 'draw': {
        const { epoch, id, colour, points } = mark;
        if (epoch !== this.epoch || !this.#put({ id, author: sender.leg, colour, points })) return false;
        this.#drawnAt.set(id, now);
        this.#point(sender, colour, points.slice(-POINT_LENGTH), now);
        return true;
      }
      case 'erase': {
        const own = mark.ids.filter((id) => this.strokes.get(id)?.author === sender.leg);
        for (const id of own) this.#remove(id);
        this.#erased = [...this.#erased, ...own].slice(-LIMITS.strokesPerShare);
        return true;
      }
      case 'state':
        if (sender.isPresenter) this.#adopt(mark, now);
        return sender.isPresenter;
      case 'strokes':
        if (!sender.isPresenter || mark.epoch !== this.epoch) return false;
        for (const { id, author, colour, points } of mark.strokes) this.#put({ id, author, colour, points });
        return true;
      case 'ask':
        return false;
    }
  }

  /** Oldest first. */
  idsOf(leg: string): string[] {
    return [...this.strokes.values()].filter(({ author }) => author === leg).map(({ id }) => id);
  }

  /** The messages that bring any other copy up to this one. */
  snapshot(): Mark[] {
    const { epoch, allowed } = this;
    return [
      { type: 'state', epoch, allowed, ids: [...this.strokes.keys()] },
      ...pagesOf([...this.strokes.values()]).map((strokes): Mark => ({ type: 'strokes', epoch, strokes })),
    ];
  }

  /** Takes away the pointers that have stopped moving. Returns whether there were any. */
  expirePointers(now: number): boolean {
    const before = this.pointers.size;
    for (const [leg, { until }] of this.pointers) if (until <= now) this.pointers.delete(leg);
    return this.pointers.size < before;
  }

  clear(): void {
    this.strokes.clear();
    this.pointers.clear();
    this.#drawnAt.clear();
  }

  #adopt({ epoch, allowed, ids }: Extract<Mark, { type: 'state' }>, now: number): void {
    if (epoch !== this.epoch || (this.allowed && !allowed)) this.clear();
    this.epoch = epoch;
    this.allowed = allowed;
    const listed = new Set(ids);
    for (const id of this.strokes.keys())
      if (!listed.has(id) && now - (this.#drawnAt.get(id) ?? -Infinity) > IN_FLIGHT_MS) this.#remove(id);
  }

  #put(stroke: Stroke): boolean {
    const known = this.strokes.get(stroke.id);
    if (known ? known.author !== stroke.author : !this.#hasRoomFor(stroke)) return false;
    if (stroke.points.length > (known?.points.length ?? 0)) this.strokes.set(stroke.id, stroke);
    return true;
  }

  #hasRoomFor({ id, author }: Stroke): boolean {
    return (
      !this.#erased.includes(id) &&
      this.strokes.size < LIMITS.strokesPerShare &&
      this.idsOf(author).length < LIMITS.strokesPerLeg
    );
  }

  #remove(id: string): void {
    this.strokes.delete(id);
    this.#drawnAt.delete(id);
  }

  #point({ leg, name, isPresenter }: Sender, colour: number, point: string, now: number): void {
    if (!point) this.pointers.delete(leg);
    else if (isPresenter || this.pointers.has(leg) || this.pointers.size < MAX_POINTERS)
      this.pointers.set(leg, { name, colour, point, until: now + POINTER_MS });
  }
}
