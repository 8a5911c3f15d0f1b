import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { types } from 'mediasoup';
import type { TrackRouter } from '../tracks/track-router.js';

const LOOPBACK = '127.0.0.1';
const KEYFRAME_SPACING_MS = 1000;
/** A pipe asks for each layer in a packet of its own, and one request upstream serves them all. */
const GATHER_MS = 10;
/** RFC 4585, section 6.3. Of its messages, a producer sends only requests for keyframes, each in its own datagram. */
const PAYLOAD_FEEDBACK = 206;

type End = types.PlainTransport;

/** With no bandwidth estimation. NACK stays, so that a packet which the original gets again is repaired for the copy too. */
function loopCapabilities({
  codecs = [],
  headerExtensions = [],
}: types.RtpCapabilities): types.RtpCapabilities {
  return {
    codecs: codecs.map((codec) => ({
      ...codec,
      rtcpFeedback: (codec.rtcpFeedback ?? []).filter(({ type }) => type === 'nack'),
    })),
    headerExtensions: headerExtensions.filter(
      ({ uri }) => !/sdes:mid|abs-send-time|transport-wide-cc/.test(uri),
    ),
  };
}

/** Passes RTCP between the two ends, but for requests for keyframes. */
function relayRtcp(socket: Socket, ends: [End, End], onRequest: () => void): void {
  const [first, second] = ends.map(({ rtcpTuple }) => rtcpTuple!.localPort) as [number, number];
  socket.on('message', (packet, { port }) => {
    if (port !== first && port !== second) return;
    if (packet[1] === PAYLOAD_FEEDBACK) onRequest();
    else socket.send(packet, port === first ? second : first, LOOPBACK);
  });
}

/** A request that comes too soon is put off, and not dropped. */
function spaced(ask: () => void): () => void {
  let [askedAt, waiting] = [-Infinity, false];
  return () => {
    if (waiting) return;
    waiting = true;
    const waitMs = Math.max(GATHER_MS, askedAt + KEYFRAME_SPACING_MS - performance.now());
    setTimeout(() => {
      [askedAt, waiting] = [performance.now(), false];
      ask();
    }, waitMs).unref();
  };
}

/**
 * Makes a second producer of a video, whose consumers get at most one keyframe a second out of the sender. It closes with
 * the original, and closing it frees all that it uses.
 *
 * RTP goes from the router straight back to itself, and RTCP goes through this process. mediasoup's `keyFrameRequestDelay`
 * would not do: it counts for each layer, and each layer's request becomes one for all of them upstream.
 */
export async function copyVideo(room: TrackRouter, original: types.Producer): Promise<types.Producer> {
  const router = await room.router;
  const socket = createSocket('udp4').on('error', (err) => room.log.debug({ err }, "a copy's RTCP was lost"));
  const opened: End[] = [];
  const release = (): void => {
    socket.close();
    for (const end of opened) end.close();
  };
  const open = async (): Promise<End> => {
    const listenInfo = { protocol: 'udp' as const, ip: LOOPBACK, recvBufferSize: 2 * 1024 * 1024 };
    const end = await router.createPlainTransport({ listenInfo, rtcpMux: false });
    opened.push(end);
    return end;
  };
  try {
    await once(socket.bind(0, LOOPBACK), 'listening');
    const [sending, receiving] = [await open(), await open()];
    const via = { ip: LOOPBACK, rtcpPort: socket.address().port };
    await Promise.all([
      sending.connect({ ...via, port: receiving.tuple.localPort }),
      receiving.connect({ ...via, port: sending.tuple.localPort }),
    ]);
    const rtpCapabilities = loopCapabilities(router.rtpCapabilities);
    const consumer = await sending.consume({
      producerId: original.id,
      rtpCapabilities,
      pipe: true,
      paused: true,
    });
    relayRtcp(
      socket,
      [sending, receiving],
      spaced(() => room.background(consumer.requestKeyFrame())),
    );
    const copy = await receiving.produce({ kind: 'video', rtpParameters: consumer.rtpParameters });
    await consumer.resume();
    if (consumer.closed || copy.closed) throw new Error('The video has closed.');
    consumer.observer.once('close', () => copy.close());
    copy.observer.once('close', release);
    return copy;
  } catch (error) {
    release();
    throw error;
  }
}
