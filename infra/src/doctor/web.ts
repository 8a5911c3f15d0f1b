import { once } from 'node:events';
import { ROUTES, WEBSOCKET_PATH } from '@carillon/protocol';
import type { NodeStatus } from '@carillon/protocol/internal';
import { publicUrlOf, type Settings } from '@carillon/service';
import { localOrigin } from '../launcher/readiness.js';
import { messageOf } from '../system/errors.js';
import { fail, ok, skip, START_ADVICE, type CheckResult, withTimeout } from './finding.js';

const DEADLINE_MS = 5000;

async function socketOpens(url: string): Promise<boolean> {
  const socket = new WebSocket(url.replace(/^http/, 'ws') + WEBSOCKET_PATH);
  try {
    await withTimeout(DEADLINE_MS, once(socket, 'open'));
    return true;
  } catch {
    return false;
  } finally {
    socket.close();
  }
}

/** Federation peers fetch discovery from the domain's root, which a proxy for a base path must forward separately. */
async function isDiscoverable(discoveryUrl: string, publicUrl: string): Promise<boolean> {
  try {
    const response = await fetch(discoveryUrl, {
      redirect: 'error',
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    return ROUTES.getDeployment.output.parse(await response.json()).endpoint.startsWith(publicUrl);
  } catch {
    return false;
  }
}

/** Connects as a browser would: through the proxy, if CARILLON_DOMAIN is set. */
export async function checkWeb(settings: Settings, nodes: NodeStatus[]): Promise<CheckResult> {
  const { CARILLON_DOMAIN: domain, DATABASE_URL, NATS_URL } = settings;
  if (!domain && NATS_URL && !DATABASE_URL && nodes.length > 0)
    return skip('Set CARILLON_DOMAIN to check it from this machine.');
  const url = domain ? publicUrlOf(settings) : localOrigin(settings);
  const proxy = `Point the proxy at ${localOrigin(settings)}, give it a certificate for the domain, and open ports 80 and 443.`;
  try {
    const response = await fetch(`${url}/readyz`, { signal: AbortSignal.timeout(DEADLINE_MS) });
    const ours = response.headers.get('content-type')?.includes('json');
    if (!ours)
      return fail(`${url} answers ${response.status}, but not as Carillon.`, domain ? proxy : START_ADVICE);
    const { error } = (await response.json()) as { error?: { message: string } };
    if (error) return fail(`${url} is not ready: ${error.message}`, 'Fix the failures above.');
  } catch (error) {
    return fail(
      `${url} cannot be reached: ${messageOf((error as Error).cause ?? error) || 'refused'}.`,
      domain ? proxy : START_ADVICE,
    );
  }
  const discoveryUrl = new URL(ROUTES.getDeployment.path, url).href;
  const federates = settings.CARILLON_FEDERATION_PEERS.some((peer) => peer.domain !== domain);
  if (settings.CARILLON_PUBLIC_URL && federates && !(await isDiscoverable(discoveryUrl, url)))
    return fail(
      `Peers cannot find this deployment at ${discoveryUrl}.`,
      `Have the proxy pass that path to ${localOrigin(settings)}, with no redirect.`,
    );
  if (await socketOpens(url)) return ok(`${url} is ready, and accepts WebSockets.`);
  return fail(
    `${url} does not accept WebSockets.`,
    'Have the proxy pass the Upgrade and Connection headers, over HTTP/1.1.',
  );
}
