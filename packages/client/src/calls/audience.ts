import { Emitter } from '../core/emitter.js';
import { camel, type Member } from '../core/model.js';
import type { AudienceEvents } from './audience-totals.js';
import type { CallDriver } from './call-driver.js';

export interface ViewerQuery {
  /** Parts of a name or an identity, in any order and letter case. */
  query?: string;
  /** Only those whose hand is raised, in the order that they raised it. */
  hands?: boolean;
  /** Default: 50. At most 200. */
  limit?: number;
  /** The `nextCursor` of the previous page. */
  cursor?: string | null;
}

/** A call's viewers. They are not among its `members`: everyone gets totals, and a host can list them. */
export class Audience extends Emitter<AudienceEvents> {
  readonly #driver: CallDriver;

  /** Do not construct it. Use `call.audience`. */
  constructor(driver: CallDriver) {
    super();
    this.#driver = driver;
    driver.audience.on('change', () => this.emit('change'));
    driver.audience.on('reactions', (counts) => this.emit('reactions', counts));
  }

  get count(): number {
    return this.#driver.audience.current?.viewer_count ?? 0;
  }

  /** The viewers whose hand is raised. */
  get handCount(): number {
    return this.#driver.audience.current?.hand_count ?? 0;
  }

  /** In the order that they joined. For a host. */
  async list(query: ViewerQuery = {}): Promise<{ viewers: readonly Member[]; nextCursor: string | null }> {
    return camel(await this.#driver.request('calls.viewers', query));
  }
}
