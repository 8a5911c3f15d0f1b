import type { SipSession } from '@carillon/protocol/internal';
import { Dialog } from '../dialog/dialog.js';
import { type CallContext, SipCall } from './sip-call.js';

/** Until the call's first `MediaSpec`, it has a port and nothing to play. */
const SILENT_CHANNEL = { parentSid: undefined, room: null, speech: false, sources: [], recordings: [] };

/** An answered call that this node takes over from one that is draining. */
export class MovedCall extends SipCall {
  /** Whether its peer may have turned to this node. */
  invited = false;
  readonly #given: SipSession;
  readonly #dialog: Dialog;

  constructor(context: CallContext, sid: string, given: SipSession) {
    super(context, sid, given.attempt);
    this.#given = given;
    this.#dialog = new Dialog(context.stack, given.dialog, given.login);
  }

  /** Whether this node reaches the peer, and is known to it. An OPTIONS changes nothing there. */
  async reachesPeer(): Promise<boolean> {
    const response = await this.#dialog.request('OPTIONS');
    return response !== undefined && ![403, 408, 481].includes(response.status);
  }

  /** Sends a re-INVITE with this node's Contact and media address. Resolves to whether the peer has accepted it. */
  async invite(): Promise<boolean> {
    const { stream, peer_ip } = this.#given;
    this.context.mixer.command({ is: 'configure', sid: this.sid, config: SILENT_CHANNEL });
    const media = await this.openMedia(false);
    if (this.ended) return false;
    media.peerIp = peer_ip;
    media.takeOver(stream);
    this.invited = true;
    const refusal = await this.establish(this.#dialog, media).takeOver(this.#given);
    if (refusal?.status) this.invited = false;
    return !refusal;
  }

  /** For a call that stays where it was. */
  abandon(): void {
    this.forget();
    this.context.mixer.command({ is: 'close', sid: this.sid });
  }

  isEarlyDialogOf(): boolean {
    return false;
  }

  /** Until the re-INVITE, the call is the other node's to end. */
  protected endUnanswered(): void {}
}
