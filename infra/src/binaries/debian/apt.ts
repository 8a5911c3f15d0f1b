import { rmSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { progress } from '../../system/progress.js';
import { tryRun, run } from '../../system/run.js';
import { type AptSource, formatList } from './sources.js';

/** Longer than any set-up. The process may then go on to run a deployment for months. */
const INDEX_KEPT_MS = 3_600_000;

/** apt's options for each list of sources whose index this process has. Fetching and reading one takes five seconds. */
const indexes = new Map<string, string[]>();

async function fetchIndex(list: string): Promise<string[]> {
  const dir = await mkdtemp(join(tmpdir(), 'carillon-apt-'));
  const remove = (): void => {
    indexes.delete(list);
    rmSync(dir, { recursive: true, force: true });
  };
  process.once('exit', remove);
  setTimeout(remove, INDEX_KEPT_MS).unref();
  for (const folder of ['lists/partial', 'parts']) await mkdir(join(dir, folder), { recursive: true });
  await writeFile(join(dir, 'sources.list'), list);
  const options = [
    `Dir::Etc::SourceList=${dir}/sources.list`,
    `Dir::Etc::SourceParts=${dir}/parts`,
    `Dir::State::Lists=${dir}/lists`,
    `Dir::Cache::pkgcache=${dir}/pkgcache.bin`,
    `Dir::Cache::srcpkgcache=${dir}/srcpkgcache.bin`,
    'Acquire::Languages=none',
    'Acquire::Retries=2',
    'Acquire::http::Timeout=20',
  ].flatMap((option) => ['-o', option]);

  // One failed mirror is not fatal. If a package is missing because of it, the download reports that.
  const { stderr } = await tryRun('apt-get', [...options, '-o', `Dir::Cache=${dir}`, '-qq', 'update']);
  const failure = /^[EW]: Failed to fetch.*|^E: .*/m.exec(stderr);
  if (failure) progress(`apt-get update: ${failure[0]}`);
  indexes.set(list, options);
  return options;
}

/** apt with its own sources, lists and downloads: it needs no root, and still checks signatures. */
export class PrivateApt {
  private constructor(
    private readonly dir: string,
    readonly options: string[],
  ) {}

  static async open(scratch: string, type: 'deb' | 'deb-src', sources: AptSource[]): Promise<PrivateApt> {
    const list = formatList(type, sources);
    const options = indexes.get(list) ?? (await fetchIndex(list));
    const dir = await mkdtemp(join(scratch, 'apt-'));
    for (const folder of ['cache/archives/partial', 'files'])
      await mkdir(join(dir, folder), { recursive: true });
    return new PrivateApt(dir, [...options, '-o', `Dir::Cache=${dir}/cache`]);
  }

  /** The package's `.deb` file, without its dependencies. */
  download(name: string): Promise<string> {
    return this.fetch(['download', name], /\.deb$/);
  }

  /** The upstream archive of a source package. */
  downloadSource(name: string): Promise<string> {
    return this.fetch(['source', '--download-only', name], /\.orig\.tar\.\w+$/);
  }

  /** The `.deb` files that installing these packages would add to this system. */
  async downloadMissing(names: string[]): Promise<string[]> {
    const flags = ['-o', 'Debug::NoLocking=1', '-qq', '--download-only', '--no-install-recommends'];
    await run('apt-get', [...this.options, ...flags, 'install', ...names]);
    const archives = join(this.dir, 'cache/archives');
    return (await readdir(archives))
      .filter((file) => file.endsWith('.deb'))
      .map((file) => join(archives, file));
  }

  private async fetch(args: string[], wanted: RegExp): Promise<string> {
    const cwd = await mkdtemp(join(this.dir, 'files/'));
    await run('apt-get', [...this.options, '-qq', ...args], { cwd });
    const file = (await readdir(cwd)).find((name) => wanted.test(name));
    if (!file) throw new Error(`apt-get ${args.join(' ')} fetched nothing`);
    return join(cwd, file);
  }
}
