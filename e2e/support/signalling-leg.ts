import assert from 'node:assert/strict';
import { randomInt, randomUUID } from 'node:crypto';
import type { Call, Path, Publication } from '@carillon/protocol';
import { until } from './until.ts';
import type { Wire } from './wire.ts';

export function publication(source: 'microphone' | 'camera'): Publication {
  const codec =
    source === 'camera'
      ? { mimeType: 'video/VP8', payloadType: 96, clockRate: 90_000 }
      : { mimeType: 'audio/opus', payloadType: 111, clockRate: 48_000, channels: 2 };
  const rtp_parameters = { codecs: [codec], encodings: [{ ssrc: randomInt(1, 2 ** 32) }] };
  return { id: randomUUID(), source, muted: false, height: 360, rtp_parameters };
}

/** A leg that has the SFUs make transports, producers, consumers and pipes, but sends no packet. */
export class SignallingLeg {
  readonly wire: Wire;
  callId = '';
  legId = '';
  path!: Path;

  constructor(wire: Wire) {
    this.wire = wire;
  }

  async join(channel_id: string, region?: string) {
    const media = { ...(await this.wire.rpc('media.capabilities')), region };
    const { call, leg_id, path } = await this.wire.rpc('calls.call', { channel_id, media });
    Object.assign(this, { callId: call.id, legId: leg_id, path });
    return this;
  }

  async publish() {
    await this.wire.rpc('media.publish', {
      path_id: this.path.id,
      tracks: [publication('microphone'), publication('camera')],
    });
  }

  /** Opens a path in another region and publishes on it. Returns the old path, which is still open. */
  async move(region: string) {
    const old = this.path;
    ({ path: this.path } = await this.wire.rpc('media.open', {
      ...(await this.wire.rpc('media.capabilities')),
      leg_id: this.legId,
      region,
    }));
    await this.publish();
    return old;
  }

  /** Subscribes to all the other legs' tracks, and returns how many it asked for and how many it got. */
  async subscribe() {
    const { call } = await this.wire.rpc('calls.get', { call_id: this.callId });
    const want = this.wanted(call);
    const { subscriptions } = await this.wire.rpc('media.subscribe', { path_id: this.path.id, want });
    return { wanted: want.length, got: subscriptions.length };
  }

  receivesAll(tracks: number) {
    return until('every track is subscribed', async () => {
      assert.deepEqual(await this.subscribe(), { wanted: tracks, got: tracks });
      return true;
    });
  }

  async leave() {
    await this.wire.rpc('calls.hangup', { call_id: this.callId });
  }

  private wanted({ members }: Call) {
    const others = members.flatMap(({ legs }) => legs).filter(({ id }) => id !== this.legId);
    return others.flatMap((leg) =>
      leg.tracks.map(({ id }) => ({ leg_id: leg.id, track_id: id, height: 180 })),
    );
  }
}
