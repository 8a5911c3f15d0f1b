import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCaddy, startServer } from '@carillon/infra';
import { parseSettings } from '@carillon/service';

const MANUAL = join(import.meta.dirname, '../../docs/going-public.md');

interface Proxy {
  dir: string;
  port: number;
  upstream: string;
  /** Whether Caddy removes `/meet` from the path before it forwards a request. */
  strips: boolean;
}

/** The real Caddy, serving a deployment below `/meet` as the manual says. Any other path is a 404. */
export async function startCaddy({ dir, port, upstream, strips }: Proxy) {
  const home = mkdtempSync(join(dir, 'caddy-'));
  const site = /```caddyfile\n(.*?)```/s
    .exec(readFileSync(MANUAL, 'utf8'))![1]!
    .replace('example.com {', `http://127.0.0.1:${port} {\nbind 127.0.0.1`)
    .replace(
      'reverse_proxy @carillon 127.0.0.1:8080',
      `route {\nroute @carillon {\n${strips ? 'uri strip_prefix /meet' : ''}\nreverse_proxy ${upstream}\n}\nrespond 404\n}`,
    );
  writeFileSync(join(home, 'Caddyfile'), `{\nadmin off\n}\n${site}`);
  return startServer({
    name: 'Caddy',
    command: await ensureCaddy(parseSettings(process.env)),
    args: ['run', '--config', join(home, 'Caddyfile')],
    options: { env: { XDG_CONFIG_HOME: home, XDG_DATA_HOME: home } },
    ready: /serving initial configuration/,
    stopSignal: 'SIGTERM',
    pidFile: join(home, 'process'),
  });
}
