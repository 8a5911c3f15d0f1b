/** The largest file is 1 MB compressed, which takes this long at 140 kbps. */
export const LOAD_TIMEOUT_MS = 60_000;

export async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(LOAD_TIMEOUT_MS) });
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}.`);
  return response.arrayBuffer();
}
