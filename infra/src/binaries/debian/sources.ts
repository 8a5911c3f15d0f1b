import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface AptSource {
  uri: string;
  suite: string;
  signedBy?: string | undefined;
}

const DEBIAN_KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

export function hasApt(): boolean {
  return existsSync('/etc/debian_version') && existsSync('/usr/bin/apt-get');
}

/** The one-line format of sources.list(5). */
export function parseList(text: string): AptSource[] {
  return text.split('\n').flatMap((line) => {
    const [, options = '', uri, suite, components = ''] =
      /^\s*deb\s+(?:\[([^\]]*)\]\s*)?(\S+)\s+(\S+)([^#]*)/.exec(line) ?? [];
    if (!uri || !suite || !components.split(/\s+/).includes('main')) return [];
    return [{ uri, suite, signedBy: /signed-by=(\S+)/.exec(options)?.[1] }];
  });
}

/** The deb822 format of sources.list(5). */
export function parseStanzas(text: string): AptSource[] {
  return text.split(/\n\s*\n/).flatMap((stanza) => {
    const field = (name: string): string[] =>
      new RegExp(`^${name}:(.*)$`, 'im').exec(stanza)?.[1]?.match(/\S+/g) ?? [];
    const wanted = field('Types').includes('deb') && field('Components').includes('main');
    if (!wanted || field('Enabled')[0] === 'no') return [];
    const signedBy = field('Signed-By').join(',') || undefined;
    return field('URIs').flatMap((uri) => field('Suites').map((suite) => ({ uri, suite, signedBy })));
  });
}

/** Keeps the distribution's own archives. Third-party ones are dropped, so a broken one does no harm. */
export function distributionSources(all: AptSource[], codename: string): AptSource[] {
  const suites = new RegExp(`^(${codename}|stable|oldstable)(-updates|-security)?$`);
  return all.filter(({ suite, uri, signedBy }) => {
    const ownKey = !signedBy || /(debian|ubuntu)-archive/.test(signedBy);
    // Vendors often call their only suite "stable".
    const ownSuite = suite.startsWith(codename) || /debian/.test(uri);
    return suites.test(suite) && ownKey && ownSuite && !uri.startsWith('cdrom:');
  });
}

export function systemSources(): AptSource[] {
  const parts = '/etc/apt/sources.list.d';
  const names = existsSync(parts) ? readdirSync(parts) : [];
  const all = ['/etc/apt/sources.list', ...names.map((name) => join(parts, name))]
    .filter((path) => /\.(list|sources)$/.test(path) && existsSync(path))
    .flatMap((path) => (path.endsWith('.list') ? parseList : parseStanzas)(readFileSync(path, 'utf8')));
  const codename = /^VERSION_CODENAME="?(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1] ?? 'sid';
  const own = distributionSources(all, codename);
  if (own.length === 0) throw new Error(`apt has no source for ${codename}`);
  return own;
}

/** Another Debian release, from the mirrors that the system uses. */
export function releaseSources(suite: string): AptSource[] {
  return systemSources()
    .filter((source) => !source.suite.includes('-'))
    .map(({ uri }) => ({ uri, suite, signedBy: DEBIAN_KEYRING }));
}

export function formatList(type: 'deb' | 'deb-src', sources: AptSource[]): string {
  const lines = sources.map(
    ({ uri, suite, signedBy }) =>
      `${type} ${signedBy ? `[signed-by=${signedBy}] ` : ''}${uri} ${suite} main\n`,
  );
  return [...new Set(lines)].join('');
}
