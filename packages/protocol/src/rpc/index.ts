import type { z } from 'zod';
import { audienceRpcs } from './audience.js';
import { callRpcs } from './calls.js';
import { channelRpcs } from './channels.js';
import { deviceRpcs } from './devices.js';
import { directoryRpcs } from './directory.js';
import { mediaRpcs } from './media.js';
import { meetingRpcs } from './meeting.js';
import { pollRpcs } from './polls.js';
import { privateChatRpcs } from './private-chat.js';

export const RPCS = {
  ...directoryRpcs,
  ...channelRpcs,
  ...callRpcs,
  ...meetingRpcs,
  ...audienceRpcs,
  ...pollRpcs,
  ...privateChatRpcs,
  ...mediaRpcs,
  ...deviceRpcs,
};

export type RpcName = keyof typeof RPCS;
/** Arguments as a client writes them. */
export type RpcInput<Name extends RpcName> = z.input<(typeof RPCS)[Name]['args']>;
/** Arguments once checked, with defaults filled in. */
export type RpcArgs<Name extends RpcName> = z.output<(typeof RPCS)[Name]['args']>;
export type RpcResult<Name extends RpcName> = z.output<(typeof RPCS)[Name]['result']>;
