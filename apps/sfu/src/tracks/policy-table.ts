import type { Source } from '@carillon/protocol';
import {
  type HostMute,
  type LegRule,
  type MediaPolicy,
  ruleForwards,
  ruleReceives,
} from '@carillon/protocol/internal';

/** For a leg that only an API replica of release 0.1.0 has spoken of. Today's send a rule with every request. */
const UNRESTRICTED: LegRule = {
  sources: ['microphone', 'camera', 'screen', 'screen_audio'],
  host_muted: false,
  on_hold: false,
  breakout_id: null,
};

export type Microphone = NonNullable<MediaPolicy['microphones']>[number];

interface Entry {
  rule: LegRule;
  version: number;
  hostMute?: HostMute | undefined;
}

function ruleKey({ sources, host_muted, on_hold, breakout_id }: LegRule): string {
  return `${sources.join()} ${host_muted} ${on_hold} ${breakout_id}`;
}

/** The newest rule that this worker has seen for each leg of a call. Its setters return the legs whose rule changed. */
export class PolicyTable {
  /** The version of the last policy that listed every leg. */
  wholeVersion = 0;
  readonly #entries = new Map<string, Entry>();
  /** By leg id. A leg whose microphone is not live has only the version. */
  readonly #microphones = new Map<string, { version: number; microphone: Microphone | undefined }>();

  /** The live microphones of one room, on any worker. */
  microphonesIn(breakoutId: string | null): Microphone[] {
    return [...this.#microphones].flatMap(([legId, { microphone }]) =>
      microphone && this.breakoutOf(legId) === breakoutId ? [microphone] : [],
    );
  }

  /** For a viewer who has gone, of whom no later policy speaks. */
  forget(legId: string): void {
    this.#entries.delete(legId);
    this.#microphones.delete(legId);
  }

  set({ version, rules, microphones }: MediaPolicy): string[] {
    const live = microphones && new Map(microphones.map((microphone) => [microphone.leg_id, microphone]));
    for (const legId of live ? rules.flatMap(({ leg_ids }) => leg_ids) : [])
      if (version >= (this.#microphones.get(legId)?.version ?? 0))
        this.#microphones.set(legId, { version, microphone: live?.get(legId) });
    return rules.flatMap(({ leg_ids, ...rule }) =>
      leg_ids.filter((legId) =>
        this.#update(legId, (entry) => (version < entry.version ? entry : { ...entry, rule, version })),
      ),
    );
  }

  /** Also forgets the legs that have ended, except those `inUse`, whose last rule must hold while they have media. */
  setWhole(policy: MediaPolicy, inUse: ReadonlySet<string>): string[] {
    const changed = this.set(policy);
    this.wholeVersion = policy.version;
    for (const [legId, { version }] of this.#entries)
      if (version < policy.version && !inUse.has(legId)) this.#entries.delete(legId);
    for (const [legId, { version }] of this.#microphones)
      if (version < policy.version) this.#microphones.delete(legId);
    return changed;
  }

  /** From an API replica of release 0.1.0. */
  setHostMute(legId: string, hostMute: HostMute): string[] {
    const isNewer = (entry: Entry): boolean => hostMute.version > (entry.hostMute?.version ?? 0);
    return this.#update(legId, (entry) => (isNewer(entry) ? { ...entry, hostMute } : entry)) ? [legId] : [];
  }

  forwards(legId: string, source: Source): boolean {
    return ruleForwards(this.#ruleOf(legId), source);
  }

  receives(receiverLegId: string, senderLegId: string): boolean {
    return ruleReceives(this.#ruleOf(receiverLegId), this.#ruleOf(senderLegId));
  }

  receivesRoom(legId: string, breakoutId: string | null): boolean {
    return ruleReceives(this.#ruleOf(legId), { ...UNRESTRICTED, breakout_id: breakoutId });
  }

  breakoutOf(legId: string): string | null {
    return this.#ruleOf(legId).breakout_id;
  }

  /** The known legs of one room, on any worker. Undefined if that is all of them. */
  legsIn(breakoutId: string | null): string[] | undefined {
    const legIds = [...this.#entries.keys()].filter((legId) => this.breakoutOf(legId) === breakoutId);
    return breakoutId === null && legIds.length === this.#entries.size ? undefined : legIds;
  }

  #ruleOf(legId: string): LegRule {
    const entry = this.#entries.get(legId);
    if (!entry) return UNRESTRICTED;
    const { rule, version, hostMute } = entry;
    // Release 0.1.0 can end a hold, and never says so. The leg must not stay on hold if only such replicas are left.
    return hostMute && hostMute.version > version
      ? { ...rule, host_muted: hostMute.on, on_hold: false }
      : rule;
  }

  #update(legId: string, change: (entry: Entry) => Entry): boolean {
    const before = ruleKey(this.#ruleOf(legId));
    this.#entries.set(legId, change(this.#entries.get(legId) ?? { rule: UNRESTRICTED, version: 0 }));
    return ruleKey(this.#ruleOf(legId)) !== before;
  }
}
