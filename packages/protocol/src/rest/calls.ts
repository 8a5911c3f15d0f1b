import { z } from 'zod';
import { callSchema, callStatusSchema, callTypeSchema, memberSchema } from '../model/call.js';
import {
  breakoutTimerField,
  callChangeFields,
  dataFields,
  memberChangeFields,
  newBreakoutsFields,
} from '../model/call-changes.js';
import {
  emptySchema,
  identitySchema,
  idSchema,
  nextCursorSchema,
  pageFields,
  paramsSchema,
} from '../model/scalars.js';
import { addressFields } from '../model/user.js';
import type { RouteDefinition } from './definition.js';
import { requestIdField } from './directory.js';

const inCall = z.object({ call_id: idSchema });
const onUser = inCall.extend({ ...addressFields, request_id: requestIdField });
const call = z.object({ call: callSchema });

export const callRoutes = {
  listCalls: {
    summary: 'Lists calls, newest first.',
    method: 'GET',
    path: '/v1/calls',
    access: 'account',
    input: z.object({
      status: callStatusSchema.optional(),
      channel_id: idSchema.optional(),
      identity: identitySchema.optional().describe('Only calls that have this member.'),
      ...pageFields,
    }),
    output: z.object({ calls: z.array(callSchema), next_cursor: nextCursorSchema }),
  },
  startCall: {
    summary:
      "Rings both users of a direct channel, or opens a group's call. Returns the live call if there is one.",
    method: 'POST',
    path: '/v1/calls',
    access: 'account',
    input: z.object({
      channel_id: idSchema,
      type: callTypeSchema.default('video'),
      params: paramsSchema.optional(),
      request_id: requestIdField,
    }),
    output: call,
    status: 201,
  },
  getCall: {
    summary: 'Gets a call.',
    method: 'GET',
    path: '/v1/calls/:call_id',
    access: 'account',
    input: inCall,
    output: call,
  },
  updateCall: {
    summary: "Sets a group call's lobby and lock. The channel's settings stay as they are.",
    method: 'PATCH',
    path: '/v1/calls/:call_id',
    access: 'account',
    input: inCall.extend(callChangeFields),
    output: call,
  },
  endCall: {
    summary: 'Ends a call for everyone.',
    method: 'POST',
    path: '/v1/calls/:call_id/end',
    access: 'account',
    input: inCall,
    output: call,
  },
  listMembers: {
    summary: "Lists a call's members.",
    method: 'GET',
    path: '/v1/calls/:call_id/members',
    access: 'account',
    input: inCall,
    output: z.object({ members: z.array(memberSchema) }),
  },
  inviteMember: {
    summary: 'Rings a user into a call, or admits them from its lobby.',
    method: 'POST',
    path: '/v1/calls/:call_id/members',
    access: 'account',
    input: onUser.extend({ params: paramsSchema.optional() }),
    output: call,
    status: 201,
  },
  updateMember: {
    summary: "Changes a member's role, permissions, metadata, mute, admission or room.",
    method: 'PATCH',
    path: '/v1/calls/:call_id/members/:identity',
    access: 'account',
    input: onUser.extend(memberChangeFields),
    output: call.extend({ member: memberSchema }),
  },
  removeMember: {
    summary: 'Removes a member, or stops ringing them. They cannot come back uninvited.',
    method: 'DELETE',
    path: '/v1/calls/:call_id/members/:identity',
    access: 'account',
    input: onUser,
    output: call,
  },
  sendData: {
    summary: "Sends `data.received` to a call's joined members. It is not stored.",
    method: 'POST',
    path: '/v1/calls/:call_id/data',
    access: 'account',
    input: inCall.extend(dataFields),
    output: emptySchema,
  },
  openBreakouts: {
    summary: 'Splits a group call into breakout rooms, in place of any that are open.',
    method: 'POST',
    path: '/v1/calls/:call_id/breakouts',
    access: 'account',
    input: inCall.extend({ ...newBreakoutsFields, request_id: requestIdField }),
    output: call,
    status: 201,
  },
  timeBreakouts: {
    summary: "Sets or clears the breakout rooms' timer.",
    method: 'PATCH',
    path: '/v1/calls/:call_id/breakouts',
    access: 'account',
    input: inCall.extend({ duration_sec: breakoutTimerField }),
    output: call,
  },
  closeBreakouts: {
    summary: 'Brings everyone back to the main room.',
    method: 'DELETE',
    path: '/v1/calls/:call_id/breakouts',
    access: 'account',
    input: inCall,
    output: call,
  },
} as const satisfies Record<string, RouteDefinition>;
