import { isDeepStrictEqual } from 'node:util';
import { type TrackRef, VOICE_SLOT_LEGS } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Change } from '../calls/change.js';
import type { ChangeListener } from '../calls/hooks.js';
import { type CallRecord, remoteTracks } from '../calls/lifecycle/state.js';
import type { Path } from '../generated/client.js';
import { Database, type Queries } from '../platform/database/database.js';
import { Runtime } from '../platform/runtime.js';
import { Fleet } from './fleet/fleet.js';
import { workersOf } from './path-rows.js';
import {
  hostMuteOf,
  microphoneOf,
  policyWithMicrophones,
  type RuledLeg,
  ruledLegs,
  touchedLegs,
} from './policy.js';

/** A new leg needs no push, since the requests that first name it carry its rule. No request names a voice slot's microphones. */
function legsToPush(change: Change): RuledLeg[] {
  const hasSlots =
    change.call.members.reduce((sum, { legs }) => sum + legs.length, 0) > VOICE_SLOT_LEGS.until;
  return touchedLegs(change)
    .filter(
      ({ leg, was }) =>
        (was && !isDeepStrictEqual(leg.rule, was.rule)) ||
        (hasSlots && !isDeepStrictEqual(microphoneOf(leg), was && microphoneOf(was))),
    )
    .map(({ leg }) => leg);
}

/** The tracks that a leg must stop receiving. A hold is left out, because clients keep subscriptions through one. */
function lostTracks(own: RuledLeg, senders: RuledLeg[]): TrackRef[] {
  return senders.flatMap(({ id, tracks, rule }) =>
    tracks
      .filter(({ source }) => !rule.sources.includes(source) || rule.breakout_id !== own.rule.breakout_id)
      .map((track) => ({ leg_id: id, track_id: track.id })),
  );
}

/** Sends the rules that a commit changed to the call's workers. One that misses them catches up when it reconciles. */
@Injectable()
export class PolicySender implements ChangeListener {
  readonly followsAudience = true;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
  ) {}

  appliesTo(change: Change): boolean {
    return legsToPush(change).length > 0;
  }

  onChange(_: Queries, change: Change): Promise<() => void> {
    return Promise.resolve(() => {
      this.#push(change.call, legsToPush(change)).catch((err: unknown) =>
        this.runtime.log.debug({ err }, 'the policy will reach the SFU at its next reconciliation'),
      );
    });
  }

  async #push(call: CallRecord, changed: RuledLeg[]): Promise<void> {
    const workerIds = new Set([
      ...(await workersOf(this.db, call.id)),
      ...remoteTracks(call).map(({ workerId }) => workerId),
    ]);
    const body = { call_id: call.id, policy: policyWithMicrophones(call.version, changed) };
    const releasedIds = [...workerIds].filter((workerId) => this.fleet.ignoresPolicy(workerId));
    const released =
      releasedIds.length > 0
        ? await this.db.path.findMany({ where: { callId: call.id, workerId: { in: releasedIds } } })
        : [];
    await Promise.all([
      ...[...workerIds]
        .filter((workerId) => workerId !== '' && !this.fleet.ignoresPolicy(workerId))
        .map((workerId) => this.bus.request(SFU.setPolicy, workerId, body)),
      ...this.#restrict(call, changed, released),
    ]);
  }

  /** Does what can be done for paths on an SFU of release 0.1.0: withholds audio, and closes consumers. */
  #restrict(call: CallRecord, changed: RuledLeg[], paths: Path[]): Promise<unknown>[] {
    const legs = paths.length > 0 ? ruledLegs(call) : [];
    return paths.flatMap(({ id, legId, workerId }) => {
      const own = legs.find((leg) => leg.id === legId);
      if (!own) return [];
      const to = { call_id: call.id, path_id: id };
      const isChanged = changed.some((leg) => leg.id === legId);
      const drop = lostTracks(own, isChanged ? legs : changed);
      const silence = hostMuteOf(call.version, own);
      return [
        ...(isChanged ? [this.bus.request(SFU.setHostMute, workerId, { ...to, silence })] : []),
        ...(drop.length > 0 ? [this.bus.request(SFU.subscribe, workerId, { ...to, want: [], drop })] : []),
      ];
    });
  }
}
