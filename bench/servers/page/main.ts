// The page that joins each of the three servers. It signs in and loads what it can before the clock starts.
import { attachVideo, connect } from '@carillon/client';
import { Device, type types } from 'mediasoup-client';
import { janusSession } from '../janus-session.ts';

interface JoinInfo {
  target: keyof typeof CLIENTS;
  url: string;
  token: string;
}

interface Client {
  publish: () => Promise<unknown>;
  /** Joins as a viewer. Returns the function that leaves. */
  watch: () => Promise<() => Promise<unknown>>;
}

const video = document.querySelector('video')!;
const capture = () => navigator.mediaDevices.getUserMedia({ audio: true, video: true });

async function carillon({ url, token }: JoinInfo): Promise<Client> {
  const client = await connect({ url, token, videoOnDemand: true });
  return {
    publish: () => client.createGroupCall(client.meetingId!),
    async watch() {
      const call = await client.createGroupCall(client.meetingId!, 'video', { audio: false, video: false });
      let detach: (() => void) | undefined;
      const show = () => {
        const feed = call.feeds.find(({ local }) => !local);
        if (feed) detach ??= attachVideo(call, feed, video);
      };
      call.on('streams', show);
      show();
      return () => call.hangup().then(detach);
    },
  };
}

async function bare({ url }: JoinInfo): Promise<Client> {
  const socket = new WebSocket(url.replace('http', 'ws'));
  const waiting: ((result: never) => void)[] = [];
  socket.addEventListener('message', ({ data }) => waiting[JSON.parse(data).id]!(JSON.parse(data).result));
  await new Promise((resolve) => socket.addEventListener('open', resolve));
  const ask = <Result>(action: string, args = {}) =>
    new Promise<Result>((resolve) =>
      socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, action, args: [args] })),
    );
  const device = await Device.factory();
  await device.load({ routerRtpCapabilities: await ask('capabilities') });
  const connecting = (transport: types.Transport) =>
    transport.on(
      'connect',
      ({ dtlsParameters }, done) => void ask('connect', { id: transport.id, dtlsParameters }).then(done),
    );
  return {
    async publish() {
      const transport = connecting(device.createSendTransport(await ask('open')));
      transport.on(
        'produce',
        (track, done) => void ask<{ id: string }>('produce', { ...track, id: transport.id }).then(done),
      );
      for (const track of (await capture()).getTracks()) await transport.produce({ track });
    },
    async watch() {
      const transport = connecting(device.createRecvTransport(await ask('open')));
      const offered = await ask<types.ConsumerOptions[]>('consume', {
        id: transport.id,
        rtpCapabilities: device.recvRtpCapabilities,
      });
      const consumers = await Promise.all(offered.map((options) => transport.consume(options)));
      video.srcObject = new MediaStream(consumers.map(({ track }) => track));
      await ask('resume');
      return () => ask('leave').then(() => transport.close());
    },
  };
}

async function janus({ url }: JoinInfo): Promise<Client> {
  const attach = await janusSession(url);
  let [member, viewer] = [await attach(), await attach()];
  const connection = (handle: typeof member) => {
    const peer = new RTCPeerConnection({ bundlePolicy: 'max-bundle' });
    peer.addEventListener('icecandidate', ({ candidate }) =>
      handle.trickle(candidate ?? { completed: true }),
    );
    return peer;
  };
  return {
    async publish() {
      const [peer, stream] = [connection(member), await capture()];
      for (const track of stream.getTracks())
        peer.addTransceiver(track, { direction: 'sendonly', streams: [stream] });
      await peer.setLocalDescription();
      await peer.setRemoteDescription(
        (await member.message({ request: 'joinandconfigure', ptype: 'publisher' }, peer.localDescription!))
          .jsep,
      );
    },
    async watch() {
      const peer = connection(viewer);
      const { publishers } = await member.message({ request: 'join', ptype: 'publisher' });
      await peer.setRemoteDescription(
        (
          await viewer.message({
            request: 'join',
            ptype: 'subscriber',
            streams: [{ feed: publishers[0].id }],
          })
        ).jsep,
      );
      video.srcObject = new MediaStream(peer.getReceivers().map(({ track }) => track));
      await peer.setLocalDescription();
      await viewer.message({ request: 'start' }, peer.localDescription!);
      return async () => {
        peer.close();
        await Promise.all([member.detach(), viewer.detach()]);
        [member, viewer] = [await attach(), await attach()];
      };
    },
  };
}

const CLIENTS = { carillon, bare, janus };
let client: Client;
/** When each frame was shown. */
const shownAt: number[] = [];

Object.assign(window, {
  enter: async (joinInfo: JoinInfo) => void (client = await CLIENTS[joinInfo.target](joinInfo)),
  publish: () => client.publish().then(() => {}),
  async watch() {
    const note = () => video.requestVideoFrameCallback((now) => void (shownAt.push(now), note()));
    note();
    await client.watch();
  },
  /** How smoothly the video has played since this was last called. */
  played() {
    const times = [...shownAt.splice(0), performance.now()];
    const gaps = times.slice(1).map((time, index) => time - times[index]!);
    return {
      fps: (1000 * gaps.length) / (times.at(-1)! - times[0]!) || 0,
      longestGapMs: Math.max(0, ...gaps),
    };
  },
  /** Milliseconds from asking to join until a frame is shown. */
  async trial() {
    const start = performance.now();
    const shown = new Promise<number>((resolve, reject) => {
      video.requestVideoFrameCallback(() => resolve(performance.now() - start));
      setTimeout(reject, 10_000, new Error('No frame came in 10 s.'));
    });
    const [ms, leave] = await Promise.all([shown, client.watch()]);
    await leave();
    video.srcObject = null;
    return ms;
  },
});
