import { CarillonError, LIMITS } from '@carillon/protocol';
import type { RequestHandler } from 'express';

const WINDOW_MS = 10_000;
/** For all addresses together. */
const MAX_TOTAL_BODY_BYTES = 4 * LIMITS.bodyBytesUnderWay;
/** A body this small is accepted however many others are being read. */
const SMALL_BYTES = 16 * 1024;

/** Refuses an IP address that sends too many requests or bytes, before its bodies are read. */
export function addressLimits(): RequestHandler {
  const [requests, bytes] = [new Map<string, number>(), new Map<string, number>()];
  let total = 0;
  setInterval(() => requests.clear(), WINDOW_MS).unref();
  function add(counts: Map<string, number>, ip: string, change: number): number {
    const count = (counts.get(ip) ?? 0) + change;
    if (count > 0) counts.set(ip, count);
    else counts.delete(ip);
    return count;
  }

  return ({ ip = '', headers }, response, next) => {
    if (add(requests, ip, 1) > LIMITS.httpRequestsPer10Sec)
      return next(
        new CarillonError(
          'rate_limited',
          `An address sends at most ${LIMITS.httpRequestsPer10Sec} requests in 10 seconds.`,
        ),
      );
    const unknown = headers['transfer-encoding'] ?? headers['content-encoding'];
    const size = Math.min(LIMITS.bodyBytes, unknown ? Infinity : Number(headers['content-length'] ?? 0));
    if (size <= SMALL_BYTES) return next();
    if ((bytes.get(ip) ?? 0) + size > LIMITS.bodyBytesUnderWay || total + size > MAX_TOTAL_BODY_BYTES)
      return next(
        new CarillonError('rate_limited', 'Too many large bodies are under way. Try again in a moment.'),
      );
    const count = (change: number): void => {
      total += change;
      add(bytes, ip, change);
    };
    count(size);
    response.once('close', () => count(-size));
    next();
  };
}
