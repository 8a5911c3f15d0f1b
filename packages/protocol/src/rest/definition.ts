import type { z } from 'zod';

export interface RouteDefinition {
  summary: string;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  /**
   * `account` needs Basic auth with the account's or a key's credentials, `user` a Bearer access token, `admin` the
   * token of an administrator who has signed in, and `peer` a signature.
   */
  access: 'anyone' | 'account' | 'user' | 'admin' | 'peer';
  /** Whether pages of any origin may call it. */
  crossOrigin?: true;
  /** Path parameters, merged with the query for GET and DELETE, and with the body for other methods. */
  input: z.ZodObject;
  output: z.ZodObject;
  /** The media types of a response that is a file. `output` is then empty. */
  file?: readonly string[];
  status?: 201;
}
