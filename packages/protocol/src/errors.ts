/** Every error code, with its HTTP status and its meaning. */
export const ERRORS = {
  invalid_frame: [400, 'The frame is not a JSON request.'],
  unknown_method: [404, 'There is no such RPC or route.'],
  invalid_argument: [400, 'An argument is missing or wrong. The message names it.'],
  unauthenticated: [401, 'Credentials are missing or wrong, or `auth.hello` has not been sent.'],
  token_invalid: [401, 'The access token is refused. The message says why.'],
  token_expired: [401, 'The access token has expired.'],
  forbidden: [403, 'The caller may not do this.'],
  removed: [403, 'The caller was removed from this call.'],
  locked: [403, 'The host has locked the call.'],
  not_open: [
    403,
    "The channel's `opens_at` has not come, or its `closes_at` has passed. `details` has that time.",
  ],
  no_route: [403, 'No trunk takes a call to that number. The message says why.'],
  not_found: [404, 'The resource does not exist in this account.'],
  unknown_peer: [404, 'The domain is not one that this deployment federates with.'],
  peer_refused: [403, 'The other deployment does not federate with this one, or refused its request.'],
  conflict: [409, 'The name is taken, or the request conflicts with the current state.'],
  call_finished: [409, 'The call has finished.'],
  answered_elsewhere: [409, "Another of the user's devices has this call."],
  not_joined: [409, 'This device is not in the call.'],
  path_gone: [410, 'The media path no longer exists. Open another.'],
  too_large: [413, 'The request is larger than its limit.'],
  unsupported_media_type: [415, 'The body is neither JSON nor a URL-encoded form.'],
  limit_exceeded: [422, 'A count is at its limit. The message names it.'],
  rate_limited: [429, 'Too many requests. Try again later.'],
  internal: [500, 'A bug or a failure in Carillon. The log has the cause.'],
  peer_unreachable: [502, 'The other deployment is not answering.'],
  unavailable: [
    503,
    'A server that the request needs is not answering, or is `overloaded`, as `details.reason` then says. It is safe to try again.',
  ],
  fleet_full: [503, 'Every SFU is at its limit of legs.'],
} as const satisfies Record<string, readonly [number, string]>;

export type ErrorCode = keyof typeof ERRORS;

/** What a program needs of an error beyond its code. Times are in ISO 8601. */
export interface ErrorDetails {
  /** Of `not_open`, while the channel is yet to open. */
  opens_at?: string | undefined;
  /** Of `not_open`, once the channel has closed. */
  closes_at?: string | undefined;
  /** Tells apart the causes of one code. A route's summary lists its reasons. */
  reason?: string | undefined;
}

/** Programs should branch on `code`. The message is for people, and may change. */
export class CarillonError<Code extends string = ErrorCode> extends Error {
  override readonly name = 'CarillonError';
  readonly code: Code;
  declare readonly details?: ErrorDetails;

  constructor(
    code: NoInfer<Code>,
    message: string,
    options?: ErrorOptions | { cause?: unknown; details: ErrorDetails | undefined },
  ) {
    super(message, options);
    this.code = code;
    if (options && 'details' in options && options.details) this.details = options.details;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is CarillonError {
  return error instanceof CarillonError && codes.includes(error.code as ErrorCode);
}
