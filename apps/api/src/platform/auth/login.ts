import type { MemberGrant, OutgoingGrant } from './access-token.js';

/** A user, as a login or a call refers to them. */
export interface UserRef {
  id: string;
  identity: string;
  /** Null for a user of this deployment. */
  domain: string | null;
  name: string;
  /** Set if `name` is the one that a member chose for their call, and not the user's own. */
  nameForCall?: true;
  guest: boolean;
  picture?: string;
  /** Set for a phone: the member who stands for the far end of a TwiML call, and cannot sign in. */
  address?: string;
}

/** Another deployment, and the local account that it federates with. */
export interface Peer {
  domain: string;
  accountSid: string;
}

/** What `auth.hello` established. */
export interface Login {
  accountSid: string;
  user: UserRef;
  deviceId: string;
  /** The channel that the token is confined to. */
  meetingId: string | null;
  /** The one call that a push's bridge token is for. */
  callId: string | null;
  /** The deadline of that token's ring, which distinguishes it from another ring of the same user. */
  ringUntil: number | null;
  rings: boolean;
  /** Unset for a bridge token. */
  member: MemberGrant | undefined;
  directory: boolean;
  /** Whether the token sets the user's name, which its holder then cannot change. */
  nameFixed: boolean;
  outgoing: OutgoingGrant | undefined;
  pushCredentialSid: string | undefined;
  /** Whether the user signed up or came as a guest, rather than with an integrator's token. */
  visitor: boolean;
  /** The visitor's session that the token came from. */
  sessionId: string | undefined;
  issuedAt: number;
  expiresAt: number;
  /** Whether the client asked for `session.tick`, since a background tab's own timers are throttled. */
  ticks: boolean;
  /** Whether it can read `session.events`. */
  batches: boolean;
}
