import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Settings } from '@carillon/service';
import { OperatorError } from '../system/errors.js';
import { findOnPath } from '../system/programs.js';
import { tryRun, run } from '../system/run.js';
import { cached } from './cache.js';
import { installAdvice } from './debian/install.js';
import { hasApt } from './debian/sources.js';
import { libraryFolders, MULTIARCH, unpackPackages } from './debian/unpack.js';

interface TestTool {
  /** Its names on PATH. */
  names: string[];
  debianPackage: string;
  /** The program's path within the package. */
  path: string;
  /** Shell variable assignments. `$here` is the folder where the package was unpacked. */
  environment?: string;
  /** A folder of its own shared libraries, within the package. */
  libraries?: string;
  /** An argument that makes the program print its version or help, and exit. */
  probe?: string;
}

/** The path of a TURN server for tests. */
export function ensureCoturn(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['turnserver'],
    debianPackage: 'coturn',
    path: 'usr/bin/turnserver',
  });
}

/** The path of the proxy that `carillon init` configures. */
export function ensureHaproxy(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['haproxy'],
    debianPackage: 'haproxy',
    path: 'usr/sbin/haproxy',
    probe: '-v',
  });
}

/** The path of the other reverse proxy that the manual names. */
export function ensureCaddy(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['caddy'],
    debianPackage: 'caddy',
    path: 'usr/bin/caddy',
    probe: 'version',
  });
}

/** The path of a second browser for tests. */
export function ensureFirefox(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['firefox-esr', 'firefox'],
    debianPackage: 'firefox-esr',
    path: 'usr/lib/firefox-esr/firefox-esr',
  });
}

/** The path of the speech program for languages other than English. */
export function ensureEspeak(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['espeak-ng'],
    debianPackage: 'espeak-ng',
    path: 'usr/bin/espeak-ng',
    environment: 'ESPEAK_DATA_PATH="$(echo "$here"/usr/lib/*/espeak-ng-data)"',
  });
}

/** The path of SIPp, which plays SIP peers in tests. */
export function ensureSipp(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['sipp'],
    debianPackage: 'sip-tester',
    path: 'usr/bin/sipp',
    probe: '-v',
  });
}

/** A softphone for tests, and the folder of its modules. */
export async function ensureBaresip(settings: Settings): Promise<{ program: string; modules: string }> {
  const program = await ensureTestTool(settings, {
    names: ['baresip'],
    debianPackage: 'baresip-core',
    path: 'usr/bin/baresip',
    probe: '-h',
  });
  return {
    program,
    modules: join(prefixOf(program), 'lib/baresip/modules'),
  };
}

/** The path of a connection pooler for tests. */
export function ensurePgBouncer(settings: Settings): Promise<string> {
  return ensureTestTool(settings, {
    names: ['pgbouncer'],
    debianPackage: 'pgbouncer',
    path: 'usr/sbin/pgbouncer',
  });
}

/** The SIP proxy and registrar that plays a carrier in tests, and the folder of its modules. */
export async function ensureKamailio(settings: Settings): Promise<{ program: string; modules: string }> {
  const program = await ensureTestTool(settings, {
    names: ['kamailio'],
    debianPackage: 'kamailio',
    path: 'usr/sbin/kamailio',
    libraries: `usr/lib/${MULTIARCH}/kamailio`,
    probe: '-v',
  });
  return { program, modules: join(prefixOf(program), 'lib', MULTIARCH, 'kamailio/modules') };
}

/** The media server that the benchmark compares with, and the folder of its plug-ins. */
export async function ensureJanus(settings: Settings): Promise<{ program: string; modules: string }> {
  const program = await ensureTestTool(settings, {
    names: ['janus'],
    debianPackage: 'janus',
    path: 'usr/bin/janus',
  });
  return { program, modules: join(prefixOf(program), 'lib', MULTIARCH, 'janus') };
}

/** Where a program's `bin` and `lib` are. */
function prefixOf(program: string): string {
  return join(dirname(program), basename(program) === 'run' ? 'usr' : '..');
}

/** From PATH, or else Debian's. It is unpacked even for root, since installing coturn would start a public service. */
async function ensureTestTool(
  settings: Settings,
  { names, debianPackage, path, environment = '', libraries, probe = '--version' }: TestTool,
): Promise<string> {
  const installed = names.map(findOnPath).find(Boolean);
  if (installed) return installed;
  if (!hasApt()) throw new OperatorError(`Found no ${names.join(' or ')} on PATH. The tests need it.`);

  const folders = [...libraryFolders('$here'), ...(libraries ? [`$here/${libraries}`] : [])];
  const script = [
    '#!/bin/sh',
    'here=$(dirname "$0")',
    `${environment} LD_LIBRARY_PATH="${folders.join(':')}" exec "$here/${path}" "$@"`,
  ];
  // Some tools exit non-zero after printing their version. Only 126 and 127 mean that the program did not start.
  const starts = async (entry: string): Promise<boolean> =>
    existsSync(join(entry, 'run')) &&
    ![126, 127].includes((await tryRun(join(entry, 'run'), [probe])).code ?? 127);
  const folder = await cached({
    cacheDir: settings.CARILLON_CACHE_DIR,
    key: debianPackage,
    usable: starts,
    fill: async (entry, scratch) => {
      try {
        await unpackPackages([debianPackage], entry, scratch);
        await writeFile(join(entry, 'run'), `${script.join('\n')}\n`, { mode: 0o755 });
        if (!(await starts(entry))) await run(join(entry, 'run'), [probe]);
      } catch (error) {
        throw installAdvice([debianPackage], error);
      }
    },
  });
  return join(folder, 'run');
}
