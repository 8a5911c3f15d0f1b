import type { Poll, RpcArgs, RpcName, RpcResult } from '@carillon/protocol';
import type { JoinedMember } from './joined-member.js';

export type PollRpc = Extract<RpcName, `polls.${string}`>;

/** Answers each RPC about polls, for a member who is joined. */
export type PollHandlers = {
  [Name in PollRpc]: (member: JoinedMember, args: RpcArgs<Name>) => Promise<RpcResult<Name>>;
};

export interface PollChange {
  poll_id: string;
  /** Null if it was deleted. */
  poll: Poll | null;
}

export interface PollFederation {
  /** For a member of a mirror. */
  toHome: PollHandlers;
  /** Sends a change to the call's mirrors. It rejects if it should be sent again. */
  announce(callId: string, change: PollChange): Promise<void>;
}
