import type { z } from 'zod';

/** Who may call an RPC. */
export const RPC_ACCESS = {
  anyone: 'Any socket.',
  member: "A signed-in socket. It still works on a device's live calls after the token has expired.",
  guest: 'A socket with a valid token, even one confined to a meeting.',
  user: 'A socket with a valid token that is not confined to a meeting.',
} as const;

export interface RpcDefinition {
  summary: string;
  access: keyof typeof RPC_ACCESS;
  /** Set if it finds, rings or watches other users. A token with `directory: false` cannot call it. */
  directory?: true;
  args: z.ZodObject;
  result: z.ZodObject;
}
