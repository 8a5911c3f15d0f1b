// How a peer's faults are put to a local user. A peer chooses neither the words alone nor any code that it likes.
import { CarillonError, type ErrorCode } from '@carillon/protocol';
import { BlockedAddressError } from '@carillon/service';
import { sanitizeRemoteText } from '../../platform/remote-text.js';

/** These are about the call. Any other code would have a client blame its own token or server. */
const PASSED_ON = new Set<string>([
  'invalid_argument',
  'forbidden',
  'removed',
  'locked',
  'not_found',
  'unknown_peer',
  'conflict',
  'call_finished',
  'answered_elsewhere',
  'not_joined',
  'limit_exceeded',
  'peer_unreachable',
] satisfies ErrorCode[]);

export function refusedBy(domain: string, why: string): CarillonError {
  return new CarillonError('peer_refused', `${domain} ${why}`);
}

export function unreachable(domain: string, cause: unknown): CarillonError {
  const { name, code, message } = cause as NodeJS.ErrnoException;
  const why =
    name === 'TimeoutError'
      ? 'It did not answer in time.'
      : cause instanceof BlockedAddressError
        ? message
        : sanitizeRemoteText(code ?? message);
  return new CarillonError('peer_unreachable', `${domain} cannot be reached. ${why}`, { cause });
}

export function answeredWith(
  domain: string,
  status: number,
  error: { code?: unknown; message?: unknown } | undefined,
): CarillonError {
  const said = sanitizeRemoteText(error?.message) || `It answered ${status}.`;
  const code = String(error?.code);
  if (PASSED_ON.has(code)) return new CarillonError(code as ErrorCode, `${domain} says: ${said}`);
  return status >= 500
    ? unreachable(domain, new Error(said))
    : refusedBy(domain, `refused the request. ${said}`);
}
