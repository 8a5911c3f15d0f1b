import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError, type Direction, hasCode, type Path, type Publication } from '@carillon/protocol';
import { DTLS, lightCapabilities, LightPeer, remoteOf } from './light-peer.js';
import { LoadSocket } from './load-socket.js';
import type { Track, TrackSender } from './tracks.js';

const CONNECT_MS = 20_000;
const RETRIES = 6;

/** With `negotiated`, the SFU makes the transports and the consumers, and no packet is sent. */
export type MediaLoad = 'none' | 'negotiated' | 'received';

export interface MemberPlan {
  token: string;
  media: MediaLoad;
  region?: string | undefined;
  /** What it publishes. It sends them only if a `sender` is given. */
  tracks: Track[];
  /** If not, its tracks are muted. */
  speaks: boolean;
  sender?: TrackSender | undefined;
  /** Told of each refusal that is tried again, as the SDK does. */
  onRefusal: (error: CarillonError) => void;
}

/** One simulated device. It makes the requests that the SDK makes to join a call and to stay in it. */
export class LoadMember {
  callId = '';
  /** Set once the server no longer has it in the call. */
  dropped = false;
  readonly socket: LoadSocket;
  readonly #peers: LightPeer[] = [];
  readonly #plan: MemberPlan;

  private constructor(socket: LoadSocket, plan: MemberPlan) {
    this.socket = socket;
    this.#plan = plan;
    void socket.closed.then(() => (this.dropped = true));
  }

  static async join(url: string, plan: MemberPlan): Promise<LoadMember> {
    const member = new LoadMember(await LoadSocket.open(url), plan);
    try {
      await member.#join();
      return member;
    } catch (error) {
      member.close();
      throw error;
    }
  }

  get packets(): number {
    return this.#peers.reduce((sum, { rtc }) => sum + (rtc?.packets ?? 0), 0);
  }

  async leave(): Promise<void> {
    await this.socket.request('calls.hangup', { call_id: this.callId }).finally(() => this.close());
  }

  close(): void {
    this.socket.close();
    for (const peer of this.#peers.splice(0)) peer.close();
  }

  async #join(): Promise<void> {
    const { socket } = this;
    const { token, region } = this.#plan;
    const hello = { token, device_id: randomUUID(), ticks: true, batches: true };
    const { meeting_id, rtp_capabilities } = await this.#persist(() => socket.request('auth.hello', hello));
    await socket.ask('calls.get_calls', {});
    if (this.#plan.media !== 'none' && !rtp_capabilities)
      throw new CarillonError('unavailable', 'No SFU is running.');
    const media =
      this.#plan.media === 'none'
        ? undefined
        : { rtp_capabilities: lightCapabilities(rtp_capabilities!), region, voice_slots: true };
    const request = { channel_id: meeting_id!, media, request_id: randomUUID() };
    const { call, path } = await this.#persist(() => socket.request('calls.call', request));
    const inCall = { call_id: (this.callId = call.id) };
    socket.onSignal = ({ event }) => {
      if (event === 'session.tick')
        socket
          .request('calls.alive', inCall)
          .catch((error: unknown) => (this.dropped ||= hasCode(error, 'not_joined', 'call_finished')));
    };
    if (media && !path) throw new CarillonError('unavailable', 'No SFU answered, or the call has a lobby.');
    await Promise.all([
      socket.request('calls.messages', inCall),
      socket.request('polls.list', inCall),
      socket.request('calls.audience', inCall),
      path && this.#usePath(path),
    ]);
  }

  async #usePath(path: Path): Promise<void> {
    const { tracks, sender, media } = this.#plan;
    const [sending] = await Promise.all([
      sender && this.#connect(path, 'send'),
      media === 'received' && this.#connect(path, 'receive'),
    ]);
    const publications = tracks.map(({ kind, rtpParameters }) => ({
      id: randomUUID(),
      source: kind === 'video' ? ('camera' as const) : ('microphone' as const),
      muted: !this.#plan.speaks,
      height: 360,
      rtp_parameters: rtpParameters as Publication['rtp_parameters'],
    }));
    await this.socket.request('media.publish', { path_id: path.id, tracks: publications });
    if (sending) sender?.play(sending, tracks);
  }

  async #connect(path: Path, direction: Direction): Promise<LightPeer> {
    const remote = remoteOf(path[direction].ice_parameters, path[direction].ice_candidates);
    const peer = await LightPeer.bind(remote.address);
    this.#peers.push(peer);
    await this.socket.request('media.connect', { path_id: path.id, direction, dtls_parameters: DTLS });
    if (
      !(await Promise.race([peer.connect(remote).then(() => true), sleep(CONNECT_MS, false, { ref: false })]))
    )
      throw new CarillonError('unavailable', `No media got through to ${remote.address}:${remote.port}.`);
    return peer;
  }

  async #persist<Result>(send: () => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries++) {
      try {
        return await send();
      } catch (error) {
        if (retries === RETRIES || this.dropped || !hasCode(error, 'unavailable', 'rate_limited'))
          throw error;
        this.#plan.onRefusal(error);
        await sleep(250 * 2 ** retries * (1 + Math.random()));
      }
    }
  }
}
