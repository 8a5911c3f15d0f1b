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
  /** What the device calls an outgoing call until it is told the sid. */
  alias?: string;
  stage: 'offered' | 'calling' | 'up';
  gateway: GatewayRef;
}

/** A socket of Twilio's SDK. To the rest of the API it is one more device, which is rung and told of events. */
export class VoiceSdkSession extends Session {
  readonly deviceCalls = new Map<string, DeviceCall>();
  /** The sids of the rings that the device has let go of without declining them. */
  dismissed: string[] = [];
  /** Frames and events are dealt with one at a time. */
  readonly serial: Serial = new Serial();
  /** Whether it is waiting to be brought in line with its calls. */
  stale = false;
  override acceptsCalls = false;
  readonly #onCallChange: () => void;

  constructor(socket: WebSocket, onCallChange: () => void) {
    super(socket);
    this.#onCallChange = onCallChange;
  }

  /** What Carillon's own clients would be sent is only a cue to look at the calls again. */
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
