import type { CallEvent, ServerFrame } from '@carillon/protocol';
import { Serial } from '@carillon/service';
import type { WebSocket } from 'ws';
import { isUser } from '../../calls/lifecycle/views.js';
import { Session } from '../../platform/sockets/session.js';
import type { GatewayRef } from '../interpreter/state.js';

/** A call as the device knows it. */
export interface DeviceCall {
  callId: string;
  /** The id of its leg, or of the leg that it gets by answering. */
  sid: string;
  /** The SDK's temporary id for an outgoing call, which it uses until it is sent the sid. */
  alias?: string;
  stage: 'offered' | 'calling' | 'up';
  gateway: GatewayRef;
}

/** A Voice SDK socket. To the rest of the API it is one more session, which is rung and sent events. */
export class VoiceSdkSession extends Session {
  readonly deviceCalls = new Map<string, DeviceCall>();
  /** The sids of rings that have stopped on this device, so that they are not offered again. */
  dismissed: string[] = [];
  /** Handles frames and events one at a time. */
  readonly serial: Serial = new Serial();
  /** Whether a `DeviceNotifier.update` is queued. */
  stale = false;
  override acceptsCalls = false;
  readonly #onCallChange: () => void;

  constructor(socket: WebSocket, onCallChange: () => void) {
    super(socket);
    this.#onCallChange = onCallChange;
  }

  /** Carillon's own frames are not sent to the SDK. Those about its calls trigger an update. */
  override send(frame: ServerFrame | string): void {
    const { event, member } = (typeof frame === 'string' ? JSON.parse(frame) : frame) as Partial<
      Pick<CallEvent, 'member'>
    > & { event?: string };
    if (
      ['session.resync', 'call.updated', 'call.finished'].includes(event ?? '') ||
      isUser(member ?? null, this.login.user)
    )
      this.#onCallChange();
  }

  override queue(event: CallEvent): void {
    this.send(event);
  }

  sendFrame(type: string, payload: object = {}): void {
    super.send(JSON.stringify({ type, payload, version: '' }));
  }

  /** The SDK echoes it, and reconnects after 15 seconds without a frame. */
  sendHeartbeat(): void {
    super.send('\n');
  }

  find(callsid: string): DeviceCall | undefined {
    return [...this.deviceCalls.values()].find(({ sid, alias }) => sid === callsid || alias === callsid);
  }
}
