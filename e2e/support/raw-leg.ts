import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import { IDENTITY, WebRtcPeer } from '@carillon/infra/web-rtc-peer';
import {
  type Direction,
  type Path,
  type Publication,
  type Subscription,
  trackKey,
  type TrackRef,
} from '@carillon/protocol';
import { RtpHeader } from 'werift';
import { publication } from './signalling-leg.ts';
import { until } from './until.ts';
import type { Wire } from './wire.ts';

type Source = 'microphone' | 'camera';

const FRAME_MS = 20;
const WINDOW_MS = 300;
const LEVEL_EXTENSION = { uri: 'urn:ietf:params:rtp-hdrext:ssrc-audio-level', id: 1 };
const OPUS_SILENCE = Buffer.of(0xf8, 0xff, 0xfe);

/** The first two bytes of a picture loss indication (RFC 4585, section 6.3.1). SRTCP leaves them in the clear. */
const PLI = 0x81ce;

/** The payload descriptor and first bytes of a VP8 frame (RFC 7741), which is all that an SFU reads. */
function frame(count: number, isKey: boolean) {
  const pictureId = [0x80 | ((count >> 8) & 0x7f), count & 0xff];
  return Buffer.of(0x90, 0xe0, ...pictureId, count & 0xff, 0x20, Number(!isKey), 0, 0);
}

interface RawOptions {
  /** Whether it tells the server that it can take voice slots. */
  voiceSlots?: boolean;
  /** Its camera has this many layers, and sends a keyframe only when asked. Unset: one layer, all of keyframes. */
  layers?: number;
}

/** A track, by the leg that sends it, or by its ids if that leg is another deployment's. */
export type RawTrack = { leg: RawLeg; source: Source } | TrackRef;

/**
 * A client with real WebRTC transports and none of the SDK's manners. It sends a microphone and a camera whatever it is
 * told, never drops a subscription, and counts the packets that reach it.
 */
export class RawLeg {
  readonly wire: Wire & { identity: string };
  readonly microphone: RawTrack = { leg: this, source: 'microphone' };
  readonly camera: RawTrack = { leg: this, source: 'camera' };
  /** The level that its audio claims, in dBov. */
  level = -127;
  callId = '';
  legId = '';
  path!: Path;
  /** When it sent each keyframe that was asked for by RTCP, by `performance.now()`. */
  readonly keyframes: number[] = [];
  private keyframeWanted = false;
  private receiver!: WebRtcPeer;
  private readonly options: RawOptions;
  private publications: Publication[] = [];
  private readonly ssrcs = new Map<string, number>();
  private readonly arrivals = new Map<number, number[]>();
  private readonly cleanUps: (() => void)[] = [];

  constructor(wire: RawLeg['wire'], options: RawOptions = {}) {
    this.wire = wire;
    this.options = options;
  }

  async join(channel_id: string, region?: string) {
    const media = await this.mediaRequest(region);
    const { call, leg_id, path } = await this.wire.rpc('calls.call', { channel_id, media });
    Object.assign(this, { callId: call.id, legId: leg_id });
    await this.use(path!);
    return this;
  }

  /** Opens a new path, with new tracks that it has yet to publish. */
  async move(region?: string) {
    const { path } = await this.wire.rpc('media.open', {
      ...(await this.mediaRequest(region)),
      leg_id: this.legId,
    });
    this.close();
    await this.use(path);
  }

  /** Returns `ok`, or the error's code and message. */
  async publish() {
    const { error } = await this.wire.send('media.publish', {
      path_id: this.path.id,
      tracks: this.publications,
    });
    return error ? `${error.code}: ${error.message}` : 'ok';
  }

  /** Asks for the tracks, whether or not the roster shows them. Returns how many it was given. */
  async request(...tracks: RawTrack[]) {
    const want = tracks.map((track) => ({ ...RawLeg.refOf(track), height: 360 }));
    const { subscriptions } = await this.wire.rpc('media.subscribe', { path_id: this.path.id, want });
    this.note(subscriptions);
    return subscriptions.length;
  }

  subscribe(...tracks: RawTrack[]) {
    return until('every track is subscribed', async () => (await this.request(...tracks)) === tracks.length);
  }

  /** When each packet of a track arrived, by `performance.now()`. */
  packets(track: RawTrack) {
    return this.arrivals.get(this.ssrcs.get(trackKey(RawLeg.refOf(track))) ?? -1) ?? [];
  }

  askForKeyframe(track: RawTrack) {
    const packet = Buffer.alloc(12);
    packet.writeUInt16BE(PLI);
    packet.writeUInt16BE(2, 2);
    packet.writeUInt32BE(1, 4);
    packet.writeUInt32BE(this.ssrcs.get(trackKey(RawLeg.refOf(track)))!, 8);
    this.receiver.sendRtcp(packet);
  }

  /** Waits for a stretch of time in which packets arrive of each of `tracks`, and of no other. */
  receivesOnly(...tracks: RawTrack[]) {
    return until(`${this.wire.identity} receives only ${tracks.length} tracks`, async () => {
      const start = performance.now();
      await sleep(WINDOW_MS);
      const flowing = [...this.ssrcs].filter(([, ssrc]) => (this.arrivals.get(ssrc)?.at(-1) ?? 0) > start);
      assert.deepEqual(
        flowing.map(([key]) => key).sort(),
        tracks.map((track) => trackKey(RawLeg.refOf(track))).sort(),
      );
      return true;
    });
  }

  close() {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  private static refOf(track: RawTrack) {
    if (!('leg' in track)) return track;
    const { leg, source } = track;
    return { leg_id: leg.legId, track_id: leg.publications.find((own) => own.source === source)!.id };
  }

  private async mediaRequest(region: string | undefined) {
    const { rtp_capabilities } = await this.wire.rpc('media.capabilities');
    // With no header extensions, the SFU expects no congestion feedback.
    return {
      rtp_capabilities: { ...rtp_capabilities, headerExtensions: [] },
      region,
      voice_slots: this.options.voiceSlots,
    };
  }

  private note(subscriptions: Subscription[]) {
    for (const subscription of subscriptions) {
      const { encodings } = subscription.rtp_parameters as { encodings: { ssrc: number }[] };
      this.ssrcs.set(trackKey(subscription), encodings[0]!.ssrc);
    }
  }

  private async use(path: Path) {
    this.path = path;
    this.note(path.subscriptions);
    const [microphone, camera] = [publication('microphone'), publication('camera')];
    Object.assign(microphone.rtp_parameters!, { headerExtensions: [LEVEL_EXTENSION] });
    const { layers } = this.options;
    const video = camera.rtp_parameters!;
    if (layers) {
      video.encodings = Array.from({ length: layers }, () => ({ ssrc: randomInt(1, 2 ** 32) }));
      Object.assign(video.codecs[0]!, { rtcpFeedback: [{ type: 'nack', parameter: 'pli' }] });
    }
    this.publications = [microphone, camera];
    const [sender, receiver] = await Promise.all([this.connect('send'), this.connect('receive')]);
    this.receiver = receiver;
    let count = 0;
    const header = ({ rtp_parameters }: Publication) => ({
      ssrc: rtp_parameters!.encodings![0]!.ssrc!,
      payloadType: rtp_parameters!.codecs[0]!.payloadType,
      sequenceNumber: count & 0xffff,
      timestamp: (count * rtp_parameters!.codecs[0]!.clockRate * FRAME_MS) / 1000,
    });
    const timer = setInterval(() => {
      count++;
      const extensions = [{ id: LEVEL_EXTENSION.id, payload: Buffer.of(-this.level) }];
      sender.sendRtp(OPUS_SILENCE, new RtpHeader({ ...header(microphone), extension: true, extensions }));
      // As in Chrome, a request for any layer gets a keyframe on all of them.
      const payload = frame(count, !layers || this.keyframeWanted);
      if (this.keyframeWanted) this.keyframes.push(performance.now());
      this.keyframeWanted = false;
      for (const { ssrc } of video.encodings!)
        sender.sendRtp(payload, new RtpHeader({ ...header(camera), ssrc, marker: true }));
    }, FRAME_MS);
    this.cleanUps.unshift(() => clearInterval(timer));
  }

  private async connect(direction: Direction) {
    const { ice_parameters, ice_candidates } = this.path[direction];
    const { address, port } = ice_candidates.find(({ protocol }) => protocol === 'udp') as {
      address: string;
      port: number;
    };
    const { usernameFragment: ufrag, password } = ice_parameters as Record<
      'usernameFragment' | 'password',
      string
    >;
    const socket = createSocket('udp4');
    let open = true;
    const peer = new WebRtcPeer({ address, port, ufrag, password }, (datagram) => {
      if (open) socket.send(datagram, port, address);
    });
    socket.on('message', (datagram) => {
      if (datagram.readUInt16BE() === PLI) this.keyframeWanted = true;
      const before = peer.packets;
      peer.receive(datagram);
      if (peer.packets === before) return;
      // SRTP leaves the header in the clear.
      const ssrc = datagram.readUInt32BE(8);
      if (!this.arrivals.has(ssrc)) this.arrivals.set(ssrc, []);
      this.arrivals.get(ssrc)!.push(performance.now());
    });
    this.cleanUps.push(() => {
      open = false;
      peer.close();
      socket.close();
    });
    await new Promise<void>((resolve) => socket.bind(0, '127.0.0.1', resolve));
    const dtls_parameters = { role: 'client', fingerprints: [IDENTITY.fingerprint] };
    await this.wire.rpc('media.connect', { path_id: this.path.id, direction, dtls_parameters });
    await peer.connect();
    return peer;
  }
}
