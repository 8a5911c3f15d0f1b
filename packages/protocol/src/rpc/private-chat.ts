import { z } from 'zod';
import { privateMessageSchema } from '../model/private-message.js';
import { messageTextSchema } from '../model/scalars.js';
import { inCall, onUser, request_id } from './calls.js';
import type { RpcDefinition } from './definition.js';

// These are not fields of `calls.say`, which a server of release 0.1.0 would ignore, and so publish the text.
export const privateChatRpcs = {
  'calls.say_privately': {
    summary:
      'Writes to one joined member. It is no event, and nobody else gets it. It needs the permission `chat`.',
    access: 'member',
    args: onUser.extend({ text: messageTextSchema, request_id }),
    result: z.object({ message: privateMessageSchema }),
  },
  'calls.open_private_chat': {
    summary:
      "Lets this device's leg be sent private messages, and gets the latest 200 that you wrote or were sent, oldest first.",
    access: 'member',
    args: inCall,
    result: z.object({ messages: z.array(privateMessageSchema) }),
  },
} as const satisfies Record<string, RpcDefinition>;
