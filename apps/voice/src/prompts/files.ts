import { hasCode, LIMITS } from '@carillon/protocol';
import { type Prompt, VOICE } from '@carillon/protocol/internal';
import { type Bus, followRedirects, type Outbound } from '@carillon/service';

const DEADLINE_MS = 15_000;
const PIECE_DEADLINE_MS = 5000;

/** The HTTP cache state of a downloaded file. */
export interface Freshness {
  until: number;
  /** The headers for a conditional request. */
  validators: Record<string, string>;
}

export interface Download {
  /** Unset after a 304. */
  file: { bytes: Buffer; contentType: string } | undefined;
  freshness: Freshness;
}

/** Reads a file that an API replica has cached. Undefined if the replica has stopped or has evicted the file. */
export async function readCachedFile(
  bus: Bus,
  { replica_id, key }: NonNullable<(Prompt & { is: 'file' })['kept']>,
): Promise<Buffer | undefined> {
  const pieces: Buffer[] = [];
  for (let from = 0; ;) {
    const reply = await bus
      .request(VOICE.readCachedFile, replica_id, { key, from }, PIECE_DEADLINE_MS)
      .catch((error: unknown) =>
        hasCode(error, 'unavailable') ? undefined : Promise.reject(error as Error),
      );
    if (!reply?.piece) return undefined;
    const bytes = Buffer.from(reply.piece.bytes, 'base64');
    pieces.push(bytes);
    from += bytes.length;
    if (from >= reply.piece.size) return Buffer.concat(pieces);
  }
}

/** Fetches a file for `<Play>`, with HTTP's rules for caching. */
export async function download(
  outbound: Outbound,
  { url, signature, form }: Prompt & { is: 'file' },
  cached: Freshness | undefined,
): Promise<Download> {
  const { status, headers, body, truncated } = await followRedirects(
    { method: form === undefined ? 'GET' : 'POST', url },
    (hop, redirected) =>
      outbound.send({
        ...hop,
        ...(hop.method === 'POST' && { body: form }),
        headers: {
          ...(hop.method === 'POST' && {
            'content-type': 'application/x-www-form-urlencoded; charset=UTF-8',
          }),
          'user-agent': 'Carillon',
          ...cached?.validators,
          ...(signature && !redirected ? { 'x-twilio-signature': signature } : {}),
        },
        deadlineMs: DEADLINE_MS,
        maxBytes: LIMITS.playBytes,
      }),
  );
  const header = (name: string): string => String(headers[name] ?? '');
  const control = header('cache-control').toLowerCase();
  const until = /no-cache|no-store/.test(control)
    ? 0
    : Date.now() + Number(/max-age=(\d+)/.exec(control)?.[1] ?? 0) * 1000;
  if (status === 304 && cached) return { file: undefined, freshness: { ...cached, until } };
  if (status < 200 || status >= 300) throw new Error(`It answered HTTP ${status}.`);
  if (truncated) throw new Error(`It is larger than ${LIMITS.playBytes / 1024 / 1024} MB.`);
  const validators = Object.entries({
    'if-none-match': header('etag'),
    'if-modified-since': header('last-modified'),
  });
  return {
    file: { bytes: body, contentType: header('content-type') },
    freshness: {
      until,
      validators: Object.fromEntries(
        validators.filter(([, value]) => value && !control.includes('no-store')),
      ),
    },
  };
}
