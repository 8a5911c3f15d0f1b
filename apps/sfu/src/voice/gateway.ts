import { CarillonError, type Transport } from '@carillon/protocol';
import type { BodyOf, Format, RtpTransportInfo, SFU } from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import type { NodeContext } from '../node/context.js';
import type { Spawned } from '../node/spawn-worker.js';
import { createWebRtcTransport, describeTransport } from '../room/web-rtc.js';
import { codecOf, VoiceEnd } from './rtp-end.js';

/** Longer than the longest ring, and than a device goes on trying to restart ICE. */
const PATIENCE_MS = { ringing: 660_000, broken: 45_000 };

/**
 * Relays between a device that negotiates one stream by SDP and whichever voice node mixes for it. It has a router of
 * its own, since the device's SDP chooses the payload types.
 */
export class Gateway {
  readonly #context: NodeContext;
  readonly #router: Promise<types.Router>;
  readonly #transport: Promise<types.WebRtcTransport>;
  readonly #serial = new Serial();
  readonly #onClose: () => void;
  #formats: Format[];
  #microphone: types.Producer | undefined;
  #patch: { key: string; end: VoiceEnd } | undefined;
  #deadline: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(context: NodeContext, { worker, server }: Spawned, formats: Format[], onClose: () => void) {
    this.#context = context;
    this.#formats = formats;
    this.#onClose = onClose;
    const mediaCodecs = formats.map(codecOf).map(({ payloadType, ...codec }) => ({
      ...codec,
      kind: 'audio' as const,
      preferredPayloadType: payloadType,
    }));
    this.#router = worker.createRouter({ mediaCodecs });
    this.#transport = this.#router.then(async (router) =>
      this.#watch(await createWebRtcTransport(router, server)),
    );
    this.#expire(PATIENCE_MS.ringing);
  }

  async describe(): Promise<Transport> {
    return describeTransport(await this.#transport);
  }

  async restartIce(): Promise<Transport> {
    await (await this.#transport).restartIce();
    return this.describe();
  }

  connect({ dtls_parameters, ssrc, payload_types }: BodyOf<typeof SFU.connectGateway>): Promise<void> {
    return this.#serial.run(async () => {
      if (this.#microphone) return;
      const transport = await this.#transport;
      this.#formats = payload_types.flatMap((type) =>
        this.#formats.filter(({ payload_type }) => payload_type === type),
      );
      this.#expire(PATIENCE_MS.broken);
      await transport.connect({ dtlsParameters: dtls_parameters as types.DtlsParameters });
      this.#microphone = await transport.produce({
        kind: 'audio',
        rtpParameters: { codecs: this.#formats.map(codecOf), encodings: [{ ssrc }] },
      });
    });
  }

  patch({ key, known }: BodyOf<typeof SFU.attachGateway>): Promise<{ end?: RtpTransportInfo }> {
    return this.#serial.run(async () => {
      if (known && this.#patch?.key === known) return {};
      if (!this.#microphone) throw new CarillonError('conflict', 'The device has not answered.');
      const [router, transport] = await Promise.all([this.#router, this.#transport]);
      this.#patch?.end.transport.close();
      this.#patch = undefined;
      const end = await VoiceEnd.open(this.#context, router, key, this.#formats);
      const rtpCapabilities = { codecs: router.rtpCapabilities.codecs ?? [], headerExtensions: [] };
      const mix = await end.transport.produce({ kind: 'audio', rtpParameters: end.parameters });
      await transport.consume({ producerId: mix.id, rtpCapabilities });
      await end.transport.consume({ producerId: this.#microphone.id, rtpCapabilities });
      this.#patch = { key, end };
      return { end: end.view };
    });
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    clearTimeout(this.#deadline);
    this.#onClose();
    this.#router.then(
      (router) => router.close(),
      (err: unknown) => this.#context.log.debug({ err }, 'a gateway never opened'),
    );
  }

  /** The API closes a gateway. Should that word be lost, the device's absence does. */
  #watch(transport: types.WebRtcTransport): types.WebRtcTransport {
    transport.on('icestatechange', (state) => {
      if (state === 'disconnected') this.#expire(PATIENCE_MS.broken);
      else clearTimeout(this.#deadline);
    });
    transport.on('dtlsstatechange', (state) => (state === 'closed' || state === 'failed') && this.close());
    return transport;
  }

  #expire(afterMs: number): void {
    clearTimeout(this.#deadline);
    if (!this.#closed) this.#deadline = setTimeout(() => this.close(), afterMs);
  }
}
