import { z } from 'zod';
import { messageSchema } from '../model/call.js';
import {
  breakoutTimerField,
  callChangeFields,
  dataFields,
  memberChangeFields,
  newBreakoutsFields,
} from '../model/call-changes.js';
import { emptySchema, messageTextSchema } from '../model/scalars.js';
import { REACTIONS } from '../reactions.js';
import { inCall, onUser, request_id, versioned } from './calls.js';
import type { RpcDefinition } from './definition.js';

const byHost = { access: 'member', args: onUser.extend({ request_id }), result: versioned } as const;

export const meetingRpcs = {
  'calls.configure': {
    summary:
      'Sets the lobby and the lock of a group call. Turning the lobby off admits those in it. For the host.',
    access: 'member',
    args: inCall.extend({ ...callChangeFields, request_id }),
    result: versioned,
  },
  'calls.admit': { summary: 'Lets someone in from the lobby. For the host.', ...byHost },
  'calls.deny': {
    summary: 'Turns someone in the lobby away. They may knock again. For the host.',
    ...byHost,
  },
  'calls.mute': { summary: 'Mutes a member, until they unmute. For the host.', ...byHost },
  'calls.hand_over': { summary: 'Makes another member a host in your place. For the host.', ...byHost },
  'calls.lower_hand': { summary: "Lowers a member's hand. For the host.", ...byHost },
  'calls.update_member': {
    summary: "Changes a member's role, permissions, metadata, mute, admission or room. For the host.",
    access: 'member',
    args: onUser.extend({ ...memberChangeFields, request_id }),
    result: versioned,
  },
  'calls.open_breakouts': {
    summary: 'Splits a group call into breakout rooms, in place of any that are open. For the host.',
    access: 'member',
    args: inCall.extend({ ...newBreakoutsFields, request_id }),
    result: versioned,
  },
  'calls.time_breakouts': {
    summary: "Sets or clears the breakout rooms' timer. For the host.",
    access: 'member',
    args: inCall.extend({ duration_sec: breakoutTimerField, request_id }),
    result: versioned,
  },
  'calls.close_breakouts': {
    summary: 'Brings everyone back to the main room. For the host.',
    access: 'member',
    args: inCall.extend({ request_id }),
    result: versioned,
  },
  'calls.end': {
    summary: 'Ends the call for everyone. For the host.',
    access: 'member',
    args: inCall,
    result: versioned,
  },
  'calls.unmute': {
    summary: "Lifts the host's mute from you.",
    access: 'member',
    args: inCall.extend({ request_id }),
    result: versioned,
  },
  'calls.raise_hand': {
    summary: 'Raises your hand, or lowers it.',
    access: 'member',
    args: inCall.extend({ raised: z.boolean().default(true), request_id }),
    result: versioned,
  },
  'calls.say': {
    summary: 'Writes in the chat of your room. It needs the permission `chat`.',
    access: 'member',
    args: inCall.extend({
      text: messageTextSchema,
      broadcast: z.boolean().optional().describe('Writes in every breakout room too. For the host.'),
      request_id,
    }),
    result: versioned,
  },
  'calls.send_data': {
    summary: 'Sends `data.received` to other members. It is not stored. It needs the permission `send_data`.',
    access: 'member',
    args: inCall.extend(dataFields),
    result: emptySchema,
  },
  'calls.messages': {
    summary:
      'Gets the latest 200 messages of your room in a call, oldest first. They are deleted when it ends.',
    access: 'member',
    args: inCall.extend({
      after: z.int32().min(0).default(0).describe('Only those with a greater `sequence`.'),
    }),
    result: z.object({ messages: z.array(messageSchema) }),
  },
  'calls.react': {
    summary: 'Shows a reaction to those in your room. It is not stored.',
    access: 'member',
    args: inCall.extend({ reaction: z.enum(REACTIONS) }),
    result: emptySchema,
  },
} as const satisfies Record<string, RpcDefinition>;
