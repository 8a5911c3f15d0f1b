import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { messageOf } from '../system/errors.js';

export interface Download {
  url: string;
  sha256: string;
  /** Time without data after which the download fails. A closed network often drops packets silently. */
  idleMs?: number;
  maxBytes?: number;
}

/** Writes `path` only once the whole body has matched its checksum. */
export async function download(source: Download, path: string): Promise<void> {
  const body = await fetchBody(source).catch((error: unknown) => {
    const reason = error instanceof Error && error.cause ? error.cause : error;
    throw new Error(`${source.url}: ${messageOf(reason)}`, { cause: error });
  });
  const actual = createHash('sha256').update(body).digest('hex');
  if (actual !== source.sha256) throw new Error(`${source.url} has SHA-256 ${actual}, not ${source.sha256}`);
  await writeFile(path, body);
}

async function fetchBody({ url, idleMs = 15_000, maxBytes = 100_000_000 }: Download): Promise<Buffer> {
  const abort = new AbortController();
  const idle = setTimeout(() => abort.abort(new Error(`no answer for ${idleMs} ms`)), idleMs);
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body) {
      idle.refresh();
      size += chunk.length;
      if (size > maxBytes) throw new Error(`larger than ${maxBytes} bytes`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(idle);
    abort.abort();
  }
}
