import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureHaproxy } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { onTestFinished } from 'vitest';
import { Authority } from './certificates.ts';
import { freePort, untilListening } from './ports.ts';

/**
 * Starts HAProxy for the current test, with the `haproxy.cfg` that `carillon init` wrote in `dir`. Only its ports, its user
 * and the folder of its certificate, which is for `localhost`, are changed.
 */
export async function startHaproxy(dir: string, upstream: { http: number; turn: number }) {
  const [plain, port, authority] = [await freePort(), await freePort(), await Authority.create('Proxy')];
  const [certs, authorityFile] = [mkdtempSync(join(dir, 'certs-')), join(dir, 'proxy-ca.pem')];
  const { cert, key } = await authority.issue([{ CN: ['localhost'] }], { names: ['localhost'] });
  writeFileSync(join(certs, 'localhost.pem'), cert + key);
  writeFileSync(authorityFile, authority.pem);
  const config = readFileSync(join(dir, 'haproxy.cfg'), 'utf8')
    .replace(/^ *(user|group) .*$/gm, '')
    .replace(':::80 v4v6', `127.0.0.1:${plain}`)
    .replace(':::443 v4v6', `127.0.0.1:${port}`)
    .replace('/etc/haproxy/certs/', certs)
    .replace('127.0.0.1:8080', `127.0.0.1:${upstream.http}`)
    .replace('127.0.0.1:3478', `127.0.0.1:${upstream.turn}`);
  writeFileSync(`${certs}.cfg`, config);
  const haproxy = spawn(
    await ensureHaproxy(parseSettings(process.env)),
    ['-n', '200', '-f', `${certs}.cfg`],
    {
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
  onTestFinished(() => void haproxy.kill('SIGKILL'));
  await untilListening('HAProxy', plain);
  return { plain, port, authorityFile };
}
