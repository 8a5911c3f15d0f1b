import { z } from 'zod';
import { callSchema, callTypeSchema, historyEntrySchema } from '../model/call.js';
import { mediaRequestSchema, pathSchema } from '../model/media.js';
import {
  digitsSchema,
  emptySchema,
  handleSchema,
  idSchema,
  legIdSchema,
  nameSchema,
  nextCursorSchema,
  pageFields,
  paramsSchema,
} from '../model/scalars.js';
import { addressFields, personSchema } from '../model/user.js';
import { dialInSchema } from '../rest/sip.js';
import type { RpcDefinition } from './definition.js';

export const inCall = z.object({ call_id: idSchema });
const onLeg = inCall.extend({ leg_id: legIdSchema.optional().describe("Unset: this device's leg.") });
export const onUser = inCall.extend(addressFields);

export const request_id = handleSchema
  .optional()
  .describe(
    'A repeat with the same id, within a day, has no further effect, even if the call has changed since.',
  );

const phoneNumber = nameSchema.describe("In E.164, or as it is written in the account's `phone_region`.");

const joinFields = {
  move: z.boolean().default(false).describe('Takes the call over from your other devices.'),
  name: nameSchema
    .optional()
    .describe('Your name in this call alone. Unset: the one that you have had in it, or else your own.'),
  media: mediaRequestSchema.optional().describe('Opens a media path in the same round trip.'),
  request_id,
};

const joinResult = z.object({
  call: callSchema,
  leg_id: legIdSchema.nullable().describe('Null where the call ended at once, as on `busy`.'),
  path: pathSchema
    .nullable()
    .describe('Null in the lobby, or where no media was asked for or no SFU answered. See `media.open`.'),
});

export const versioned = z.object({ version: z.int().describe("The call's version afterwards.") });

export const callRpcs = {
  'calls.call': {
    summary: "Rings a direct channel, or starts or joins a group's call.",
    access: 'guest',
    args: z.object({
      channel_id: idSchema,
      type: callTypeSchema.default('video'),
      params: paramsSchema.optional(),
      ...joinFields,
    }),
    result: joinResult,
  },
  'calls.connect': {
    summary:
      "Calls the application that the token's voice grant names. The call rings until its TwiML answers.",
    access: 'user',
    args: z.object({
      params: paramsSchema.optional().describe("Sent to the application's voice URL."),
      media: joinFields.media,
      request_id,
    }),
    result: joinResult,
  },
  'calls.dial': {
    summary: 'Calls a phone number, through a trunk that has `dial_pad`.',
    access: 'user',
    directory: true,
    args: z.object({ number: phoneNumber, media: joinFields.media, request_id }),
    result: joinResult,
  },
  'calls.add_phone': {
    summary:
      'Rings a phone number into a call that you are in. To cancel or remove it, pass its `address` as the identity.',
    access: 'user',
    directory: true,
    args: inCall.extend({ number: phoneNumber, request_id }),
    result: versioned,
  },
  'calls.dial_in': {
    summary:
      'Gets the numbers and the PIN for dialling in to a meeting that you are in. Empty `addresses` means no dial-in.',
    access: 'member',
    args: inCall,
    result: dialInSchema,
  },
  'calls.send_digits': {
    summary: 'Sends DTMF digits in a TwiML call. A `w` is ignored.',
    access: 'member',
    args: inCall.extend({ digits: digitsSchema, request_id }),
    result: versioned,
  },
  'calls.join': {
    summary: 'Joins or answers a call.',
    access: 'member',
    args: inCall.extend(joinFields),
    result: joinResult,
  },
  'calls.get': {
    summary: 'Gets a snapshot of a call.',
    access: 'member',
    args: inCall,
    result: z.object({
      call: callSchema,
      next_host: personSchema
        .nullish()
        .describe(
          "For the first host, at the call's home: who takes their place if they leave now. Null is nobody.",
        ),
    }),
  },
  'calls.get_calls': {
    summary: 'Lists the live calls that you are in, are rung by or may join.',
    access: 'member',
    args: emptySchema,
    result: z.object({
      calls: z.array(callSchema),
      leg_ids: z.array(legIdSchema).describe("This device's legs in them."),
      params: z
        .record(z.string(), z.record(z.string(), z.string()))
        .describe('The custom parameters that you were rung with, by call id.'),
      channel_names: z
        .record(z.string(), z.string())
        .optional()
        .describe("The names of the calls' channels, by channel id."),
    }),
  },
  'calls.history': {
    summary: 'Lists the calls that you were a member of, newest first.',
    access: 'user',
    args: z.object({ ...pageFields, missed: z.boolean().default(false).describe('Only the missed ones.') }),
    result: z.object({ calls: z.array(historyEntrySchema), next_cursor: nextCursorSchema }),
  },
  'calls.reject': {
    summary: 'Declines a ring, on all your devices. Does nothing once the ring is over.',
    access: 'member',
    args: inCall.extend({ reason: z.enum(['rejected', 'busy']).default('rejected'), request_id }),
    result: versioned,
  },
  'calls.cancel': {
    summary: 'Cancels a call that you started. If it has just been answered, hangs up.',
    access: 'member',
    args: onLeg,
    result: versioned,
  },
  'calls.hangup': {
    summary: 'Leaves a call. While you are being rung, declines it.',
    access: 'member',
    args: onLeg,
    result: versioned,
  },
  'calls.alive': {
    summary: 'Keeps your leg in the call. Send it every `keep_alive_period_sec`.',
    access: 'member',
    args: onLeg,
    result: versioned,
  },
  'calls.hold': {
    summary: 'Puts your leg on hold, or takes it off.',
    access: 'member',
    args: onLeg.extend({ on_hold: z.boolean().default(true) }),
    result: versioned,
  },
  'calls.invite': {
    summary:
      'Rings a user into a call that you are in, or admits them from its lobby. A direct call becomes a group call.',
    access: 'user',
    directory: true,
    args: onUser.extend({ params: paramsSchema.optional(), request_id }),
    result: versioned,
  },
  'calls.cancel_invitation': {
    summary: 'Stops ringing a user.',
    access: 'user',
    directory: true,
    args: onUser.extend({ request_id }),
    result: versioned,
  },
  'calls.remove': {
    summary: 'Removes a member, who cannot come back unless the host invites them. For the host.',
    access: 'member',
    args: onUser.extend({ request_id }),
    result: versioned,
  },
} as const satisfies Record<string, RpcDefinition>;
