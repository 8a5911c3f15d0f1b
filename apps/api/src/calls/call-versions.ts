import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import type { Session } from '../platform/sockets/session.js';
import { Sessions } from '../platform/sockets/sessions.js';

const versionsOfCalls = sql({
  prepared: true,
  params: { ids: 'uuid[]' },
  columns: { versions: json<Record<string, number> | null>() },
  text: 'SELECT json_object_agg(id, version) AS versions FROM calls WHERE id = ANY($ids)',
});

interface Known {
  /** The last version up to which this replica has had every event. */
  followed: number;
  latest: number;
  /** `latest` at the last check. */
  checked: number;
  /** The leg that each socket had, when the database was last asked. */
  legs: WeakMap<Session, string>;
}

/**
 * Knows the version of each call that has a socket here, so that a keep-alive needs no query. While it has had every event
 * of a call, a socket that is still attached still has its leg. After a gap, each socket's leg is looked up again.
 */
@Injectable()
export class CallVersions {
  readonly #calls = new Map<string, Known>();

  constructor(
    private readonly db: Database,
    sessions: Sessions,
    { settings }: Runtime,
    jobs: Jobs,
  ) {
    sessions.follow('call', (callId) => () => this.#calls.delete(callId));
    jobs.every(settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000, "checking calls' versions", () =>
      this.#check(),
    );
  }

  /** Undefined unless the socket is known to have this leg. */
  versionFor(session: Session, callId: string, legId: string): number | undefined {
    const known = this.#calls.get(callId);
    return known?.legs.get(session) === legId && known.followed === known.latest ? known.latest : undefined;
  }

  /** The database had the socket's leg at this version. */
  confirm(session: Session, callId: string, legId: string, version: number): void {
    if (!session.legs.has(callId)) return;
    const known = this.#calls.get(callId) ?? {
      followed: version,
      latest: version,
      checked: version,
      legs: new WeakMap(),
    };
    this.#calls.set(callId, known);
    this.note(callId, version);
    if (version >= known.followed) known.legs.set(session, legId);
  }

  /** The call has reached this version. */
  note(callId: string, version: number): void {
    const known = this.#calls.get(callId);
    if (known && version > known.latest) known.latest = version;
  }

  /** This replica's sockets have been given the event with this version. */
  noteEvent(callId: string, version: number): void {
    const known = this.#calls.get(callId);
    if (known?.followed === version - 1) known.followed = version;
    this.note(callId, version);
  }

  async #check(): Promise<void> {
    if (this.#calls.size === 0) return;
    const { versions } = await versionsOfCalls.row(this.db, { ids: [...this.#calls.keys()] });
    for (const [callId, known] of this.#calls) {
      // An event that has not come within a whole period is lost.
      if (known.followed < known.checked)
        Object.assign(known, { followed: known.latest, legs: new WeakMap() });
      known.checked = known.latest = Math.max(known.latest, versions?.[callId] ?? 0);
    }
  }
}
