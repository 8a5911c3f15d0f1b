import { randomInt } from 'node:crypto';
import type { Format, RtpTransportInfo } from '@carillon/protocol/internal';
import type { types } from 'mediasoup';
import type { NodeContext } from '../core/context.js';

const CRYPTO_SUITE = 'AES_CM_128_HMAC_SHA1_80';
const LEVEL_EXTENSION = { uri: 'urn:ietf:params:rtp-hdrext:ssrc-audio-level', id: 1 } as const;

/**
 * A mediasoup consumer drops telephone events, since they are not media. It looks only at payload types, so they are
 * declared as SILK, which is otherwise unused.
 */
export function codecOf({
  name,
  payload_type: payloadType,
  clock_rate: clockRate,
}: Format): types.RtpCodecParameters {
  if (name === 'telephone-event')
    return { mimeType: 'audio/SILK', payloadType, clockRate: Math.min(clockRate, 24_000) };
  return { mimeType: `audio/${name}`, payloadType, clockRate, channels: name === 'opus' ? 2 : 1 };
}

/** Plain SRTP to and from a voice node, on the fleet's own network. */
export class VoiceTransport {
  readonly transport: types.PlainTransport;
  readonly #formats: Format[];
  readonly #ssrc = randomInt(1, 2 ** 31);

  private constructor(transport: types.PlainTransport, formats: Format[]) {
    this.transport = transport;
    this.#formats = formats;
  }

  static async open(
    { addresses, settings }: NodeContext,
    router: types.Router,
    key: string,
    formats: Format[],
  ): Promise<VoiceTransport> {
    const transport = await router.createPlainTransport({
      listenInfo: {
        protocol: 'udp',
        ip: addresses.pipeListen,
        announcedAddress: addresses.pipeAnnounced,
        portRange: settings.CARILLON_PIPE_PORTS,
      },
      comedia: true,
      enableSrtp: true,
      srtpCryptoSuite: CRYPTO_SUITE,
    });
    await transport.connect({ srtpParameters: { cryptoSuite: CRYPTO_SUITE, keyBase64: key } });
    return new VoiceTransport(transport, formats);
  }

  /** The parameters of the stream that the voice node sends. */
  get parameters(): types.RtpParameters {
    return {
      codecs: this.#formats.map(codecOf),
      encodings: [{ ssrc: this.#ssrc }],
      headerExtensions: [LEVEL_EXTENSION],
    };
  }

  get info(): RtpTransportInfo {
    const { tuple, srtpParameters } = this.transport;
    return {
      ip: tuple.localAddress,
      port: tuple.localPort,
      key: srtpParameters?.keyBase64 ?? '',
      ssrc: this.#ssrc,
      formats: this.#formats,
      level_extension: LEVEL_EXTENSION.id,
    };
  }
}
