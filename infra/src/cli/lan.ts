// Browsers give a page their camera only over HTTPS, so a phone needs a TLS proxy even to try Carillon.
import { once } from 'node:events';
import { type Socket, connect, isIPv4 } from 'node:net';
import { createServer } from 'node:tls';
import { loadSettings, readEnvFile, type Settings, thisMachine } from '@carillon/service';
import { renderUnicodeCompact } from 'uqr';
import { createDataDir } from '../deployment/data-dir.js';
import { selfSigned } from '../deployment/self-signed.js';
import { OperatorError } from '../system/errors.js';
import { LOOPBACK, requireFree } from '../system/ports.js';
import { printLine } from './print.js';
import { start } from './start.js';

function lanAddress({ CARILLON_HOST: host }: Settings): string {
  if (isIPv4(host) && host !== LOOPBACK && host !== '0.0.0.0') return host;
  const found = thisMachine().addresses.find(({ internal, family }) => !internal && family === 'IPv4');
  if (found) return found.address;
  throw new OperatorError(
    "This machine is not on a network. Connect it to the phone's network, and try again.",
  );
}

export async function lan({ port }: { port: number }): Promise<void> {
  const settings = loadSettings();
  const host = lanAddress(settings);
  // The servers inherit this environment. Sign-up and guest hosts default to on, as they do on loopback.
  const given = { ...readEnvFile('.env'), ...process.env };
  for (const name of ['CARILLON_SIGN_UP', 'CARILLON_GUEST_HOSTS']) process.env[name] = given[name] || 'true';
  process.env.CARILLON_HOST = host;

  await requireFree('--port', port, host);
  createDataDir(settings.CARILLON_DATA_DIR);
  const { cert, key, fingerprint } = await selfSigned(settings.CARILLON_DATA_DIR, host);
  const forward = (from: Socket, to: Socket): void => void from.on('error', () => to.destroy()).pipe(to);
  const proxy = createServer({ cert, key, noDelay: true }, (client) => {
    const server = connect({ host, port: settings.CARILLON_PORT, noDelay: true });
    forward(client, server);
    forward(server, client);
  });
  await once(proxy.listen(port, host), 'listening');

  const url = `https://${host}:${port}`;
  await start({
    announce() {
      if (process.stdout.isTTY) printLine(renderUnicodeCompact(url));
      printLine(`Carillon is ready at ${url}, for anyone on this network.`);
      printLine(`Each browser warns once about the certificate, whose SHA-256 is ${fingerprint}`);
    },
  });
}
