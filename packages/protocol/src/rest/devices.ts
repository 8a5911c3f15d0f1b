import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { credentialSidSchema, deviceAddressFields, deviceSchema, newDeviceFields } from '../model/device.js';
import { ringReportSchema, ringStateSchema } from '../model/push.js';
import { emptySchema, identitySchema, idSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const device = z.object({ device: deviceSchema });
const onRing = {
  method: 'POST',
  access: 'anyone',
  crossOrigin: true,
  input: z.object({ bridge_token: z.string().trim().max(LIMITS.tokenLength) }),
  output: z.object({ state: ringStateSchema }),
} as const;

export const deviceRoutes = {
  registerOwnDevice: {
    summary: "Registers a device for pushes of the calls of the token's user.",
    method: 'POST',
    path: '/v1/devices',
    access: 'user',
    crossOrigin: true,
    input: z.object(newDeviceFields),
    output: device,
    status: 201,
  },
  unregisterOwnDevice: {
    summary: "Stops pushing the calls of the token's user to a device.",
    method: 'POST',
    path: '/v1/devices/unregister',
    access: 'user',
    crossOrigin: true,
    input: z.object(deviceAddressFields),
    output: emptySchema,
  },
  registerDevice: {
    summary: "Registers a device for pushes of a user's calls. An unknown user is created.",
    method: 'POST',
    path: '/v1/users/:identity/devices',
    access: 'account',
    input: z.object({
      identity: identitySchema,
      ...newDeviceFields,
      push_credential_sid: credentialSidSchema.optional(),
    }),
    output: device,
    status: 201,
  },
  listDevices: {
    summary: "Lists a user's devices, the latest registered first.",
    method: 'GET',
    path: '/v1/users/:identity/devices',
    access: 'account',
    input: z.object({ identity: identitySchema }),
    output: z.object({ devices: z.array(deviceSchema) }),
  },
  unregisterDevice: {
    summary: "Stops pushing a user's calls to a device.",
    method: 'DELETE',
    path: '/v1/users/:identity/devices/:device_id',
    access: 'account',
    input: z.object({ identity: identitySchema, device_id: idSchema }),
    output: emptySchema,
  },
  checkRing: {
    summary: 'Checks whether the call that a push announced is still ringing.',
    path: '/v1/rings/check',
    ...onRing,
  },
  declineRing: {
    summary: 'Declines the call that a push announced. Does nothing once that ring is over.',
    path: '/v1/rings/decline',
    ...onRing,
  },
  listPushes: {
    summary: 'Lists the pushes sent to each member but the caller, with the outcome of each attempt.',
    method: 'GET',
    path: '/v1/calls/:call_id/pushes',
    access: 'account',
    input: z.object({
      call_id: idSchema,
      identity: identitySchema.optional().describe("Only this member's."),
    }),
    output: z.object({ members: z.array(ringReportSchema) }),
  },
} as const satisfies Record<string, RouteDefinition>;
