import { z } from 'zod';
import { deviceAddressFields, deviceSchema, newDeviceFields } from '../model/device.js';
import { emptySchema } from '../model/scalars.js';
import type { RpcDefinition } from './definition.js';

export const deviceRpcs = {
  'devices.register': {
    summary:
      "Registers a device for pushes of your calls, with the credential that the token's `push_credential_sid` names.",
    access: 'user',
    args: z.object(newDeviceFields),
    result: z.object({ device: deviceSchema }),
  },
  'devices.unregister': {
    summary: 'Stops pushing your calls to a device.',
    access: 'user',
    args: z.object(deviceAddressFields),
    result: emptySchema,
  },
  'devices.list': {
    summary: 'Lists your devices, the latest registered first.',
    access: 'user',
    args: emptySchema,
    result: z.object({ devices: z.array(deviceSchema) }),
  },
  'devices.web_push_key': {
    summary: 'Gets the VAPID key that a browser subscribes with.',
    access: 'user',
    args: emptySchema,
    result: z.object({ key: z.string().describe('In base64url.') }),
  },
} as const satisfies Record<string, RpcDefinition>;
