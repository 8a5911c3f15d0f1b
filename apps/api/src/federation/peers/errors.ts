// Turns a peer's failures into errors for local users. A peer's text is sanitized and attributed to it, and only some
// of its codes are passed on.
import { CarillonError, type ErrorCode } from '@carillon/protocol';
import { errorDetailsSchema } from '@carillon/protocol/internal';
import { BlockedAddressError } from '@carillon/service';
import { sanitizeRemoteText } from '../../platform/remote-text.js';

/** These codes are about the call. Any other would make a client blame its own token or server. */
const PASSED_ON = new Set<string>([
  'invalid_argument',
  'forbidden',
  'removed',
  'locked',
  'not_open',
  'not_found',
  'unknown_peer',
  'conflict',
  'call_finished',
  'answered_elsewhere',
  'not_joined',
  'limit_exceeded',
  'peer_unreachable',
] satisfies ErrorCode[]);

export function peerRefused(domain: string, reason: string): CarillonError {
  return new CarillonError('peer_refused', `${domain} ${reason}`);
}

export function peerUnreachable(domain: string, cause: unknown): CarillonError {
  const { name, code, message } = cause as NodeJS.ErrnoException;
  const reason =
    name === 'TimeoutError'
      ? 'It did not answer in time.'
      : cause instanceof BlockedAddressError
        ? message
        : sanitizeRemoteText(code ?? message);
  return new CarillonError('peer_unreachable', `${domain} cannot be reached. ${reason}`, { cause });
}

export function errorFromPeer(
  domain: string,
  status: number,
  error: { code?: unknown; message?: unknown; details?: unknown } | undefined,
): CarillonError {
  const text = sanitizeRemoteText(error?.message) || `It answered ${status}.`;
  const code = String(error?.code);
  if (PASSED_ON.has(code)) {
    const details = errorDetailsSchema.safeParse(error?.details).data;
    return new CarillonError(code as ErrorCode, `${domain} says: ${text}`, { details });
  }
  return status >= 500
    ? peerUnreachable(domain, new Error(text))
    : peerRefused(domain, `refused the request. ${text}`);
}
