import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError, type Transport } from '@carillon/protocol';
import type { BodyOf, Format, RtpTransportInfo, SFU } from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import type { NodeContext } from '../core/context.js';
import type { SpawnedWorker } from '../rtc/spawn-worker.js';
import { codecOf, VoiceTransport } from '../rtc/voice-transport.js';
import { createWebRtcTransport, describeTransport } from '../rtc/web-rtc-transport.js';

/** `ringing` exceeds the longest ring, and `broken` the time for which a device keeps trying an ICE restart. */
const TIMEOUT_MS = { ringing: 660_000, broken: 45_000 };
/** Both exceed what the preset needs to restart ICE: a second of audio, and then a quarter of a second of silence. */
const PROMPT_MS = { after: 2000, pause: 450 };

/**
 * Relays between a Twilio Voice SDK device, which negotiates one stream by SDP, and the voice node that has its call.
 * It has its own router, since the device's SDP chooses the payload types.
 */
export class Gateway {
  readonly #context: NodeContext;
  readonly #router: Promise<types.Router>;
  readonly #transport: Promise<types.WebRtcTransport>;
  readonly #serial = new Serial();
  readonly #onClose: () => void;
  #formats: Format[];
  #microphone: types.Producer | undefined;
  #attached: { key: string; end: VoiceTransport; mix: types.Producer; at: number } | undefined;
  #prompted = false;
  #deadline: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(
    context: NodeContext,
    { worker, server }: SpawnedWorker,
    formats: Format[],
    onClose: () => void,
  ) {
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
    this.#expire(TIMEOUT_MS.ringing);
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
      this.#expire(TIMEOUT_MS.broken);
      await transport.connect({ dtlsParameters: dtls_parameters as types.DtlsParameters });
      this.#microphone = await transport.produce({
        kind: 'audio',
        rtpParameters: { codecs: this.#formats.map(codecOf), encodings: [{ ssrc }] },
      });
    });
  }

  attach({ key, known }: BodyOf<typeof SFU.attachGateway>): Promise<{ end?: RtpTransportInfo }> {
    return this.#serial.run(async () => {
      if (known && this.#attached?.key === known) {
        if (this.#context.capacity.draining) await this.#promptRestart(this.#attached);
        return {};
      }
      if (!this.#microphone) throw new CarillonError('conflict', 'The device has not answered.');
      const [router, transport] = await Promise.all([this.#router, this.#transport]);
      this.#attached?.end.transport.close();
      this.#attached = undefined;
      const end = await VoiceTransport.open(this.#context, router, key, this.#formats);
      const rtpCapabilities = { codecs: router.rtpCapabilities.codecs ?? [], headerExtensions: [] };
      const mix = await end.transport.produce({ kind: 'audio', rtpParameters: end.parameters });
      await transport.consume({ producerId: mix.id, rtpCapabilities });
      await end.transport.consume({ producerId: this.#microphone.id, rtpCapabilities });
      this.#attached = { key, end, mix, at: performance.now() };
      return { end: end.info };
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

  /**
   * Twilio's protocol has no way to ask a device to move, but one with Carillon's preset restarts ICE when its audio
   * stops. Any other loses half a second, and stays.
   */
  async #promptRestart({ mix, at }: { mix: types.Producer; at: number }): Promise<void> {
    if (this.#prompted || performance.now() - at < PROMPT_MS.after) return;
    this.#prompted = true;
    await mix.pause();
    sleep(PROMPT_MS.pause)
      .then(() => mix.resume())
      .catch((err: unknown) => this.#context.log.debug({ err }, 'the device has moved'));
  }

  /** The API closes a gateway. In case that request is lost, it also closes when the device disconnects. */
  #watch(transport: types.WebRtcTransport): types.WebRtcTransport {
    transport.on('icestatechange', (state) => {
      if (state === 'disconnected') this.#expire(TIMEOUT_MS.broken);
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
