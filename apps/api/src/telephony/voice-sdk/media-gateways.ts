import { hasCode, type Transport } from '@carillon/protocol';
import { type Format, SFU } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Fleet, tryCandidates } from '../../media/fleet/fleet.js';
import { OPEN_TIMEOUT_MS } from '../../media/paths.js';
import { newId } from '../../platform/ids.js';
import { Runtime } from '../../platform/runtime.js';
import type { GatewayRef } from '../interpreter/state.js';
import { type Description, OFFERED, writeSdp } from './sdp.js';

export interface Negotiated {
  gateway: GatewayRef;
  sdp: string;
}

/** Negotiates SDP with Voice SDK devices, which take one audio stream. Their WebRTC ends at a gateway on an SFU. */
@Injectable()
export class MediaGateways {
  constructor(
    private readonly runtime: Runtime,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
  ) {}

  async offer(): Promise<Negotiated> {
    const { gateway, transport } = await this.#open(OFFERED);
    return { gateway, sdp: writeSdp(transport, OFFERED, '0', 'actpass') };
  }

  async answer(offer: Description): Promise<Negotiated> {
    // With one codec in the answer, both sides send the same.
    const [codec, ...others] = offer.formats as [Format, ...Format[]];
    const formats = [
      codec,
      ...others.filter(
        ({ name, clock_rate }) => name === 'telephone-event' && clock_rate === codec.clock_rate,
      ),
    ];
    const { gateway, transport } = await this.#open(formats);
    return { gateway: await this.connect(gateway, offer), sdp: this.#answerTo(offer, transport, formats) };
  }

  /** Gives a gateway the device's SDP. */
  async connect(
    gateway: GatewayRef,
    { fingerprint, iceUfrag, setup, ssrc, formats }: Description,
  ): Promise<GatewayRef> {
    await this.bus.request(SFU.connectGateway, gateway.workerId, {
      gateway_id: gateway.id,
      dtls_parameters: {
        role: setup === 'passive' ? 'server' : 'client',
        fingerprints: [{ algorithm: fingerprint.type, value: fingerprint.hash }],
      },
      ssrc,
      payload_types: formats.map(({ payload_type }) => payload_type),
    });
    return { ...gateway, fingerprint: fingerprint.hash, iceUfrag };
  }

  /** Answers an ICE restart on the same gateway, or on a new one if its worker has gone or is draining. */
  async restart(gateway: GatewayRef, offer: Description): Promise<Negotiated> {
    const { fleet } = this;
    if (fleet.isLost(gateway.workerId)) return this.answer(offer);
    const stays =
      fleet.servingWorkerIds.includes(gateway.workerId) && (await fleet.probe.answers(gateway.workerId));
    // With nowhere to go, it stays on a worker that may still work.
    const moved = stays ? undefined : await this.answer(offer).catch(() => undefined);
    if (moved) return moved;
    try {
      const transport = await this.bus.request(SFU.restartGateway, gateway.workerId, {
        gateway_id: gateway.id,
      });
      return {
        gateway: { ...gateway, iceUfrag: offer.iceUfrag },
        sdp: this.#answerTo(offer, transport, offer.formats),
      };
    } catch (error) {
      if (!hasCode(error, 'path_gone')) throw error;
      return this.answer(offer);
    }
  }

  close({ workerId, id }: GatewayRef): void {
    this.bus
      .request(SFU.closeGateway, workerId, { gateway_id: id })
      .catch((err: unknown) => this.runtime.log.debug({ err }, 'a gateway will close by itself'));
  }

  #answerTo({ mid, setup }: Description, transport: Transport, formats: Format[]): string {
    return writeSdp(transport, formats, mid, setup === 'passive' ? 'active' : 'passive');
  }

  #open(formats: Format[]): Promise<{ gateway: GatewayRef; transport: Transport }> {
    const id = newId();
    return tryCandidates(
      this.fleet.candidates({ callId: id, callWorkerIds: [], ownWorkerIds: [] }),
      async ({ workerId }) => ({
        gateway: { workerId, id, fingerprint: '' },
        transport: await this.bus.request(
          SFU.openGateway,
          workerId,
          { gateway_id: id, formats },
          OPEN_TIMEOUT_MS,
        ),
      }),
    );
  }
}
