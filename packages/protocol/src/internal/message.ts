import type { z } from 'zod';

/** A core NATS broadcast. `subject` takes the id of the recipient, or of the call that the message is about. */
export interface Topic<Body extends z.ZodType = z.ZodType> {
  subject: (to: string) => string;
  body: Body;
}

/** A core NATS request and its reply. */
export interface Method<
  Body extends z.ZodType = z.ZodType,
  Reply extends z.ZodType = z.ZodType,
> extends Topic<Body> {
  reply: Reply;
}

export type BodyOf<T extends Topic> = z.output<T['body']>;
export type ReplyOf<M extends Method> = z.output<M['reply']>;
