import { execFile } from 'node:child_process';
import { mkdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cached } from '@carillon/infra';
import { parseSettings } from '@carillon/service';

/** Every release, with its commit. Each test that compares the working tree with a release runs once for each line. */
export const RELEASE_COMMITS: Record<string, string> = {
  '0.1.0': 'ef3881bd1af4e5f71f29f49efbf8463cd3d020d2',
};

export const WORKING_TREE = join(import.meta.dirname, '../..');

export interface Release {
  version: string;
  /** Its checkout, installed and built. */
  root: string;
  /** Its `carillon` command. */
  entry: string;
}

async function run(cwd: string, program: string, ...args: string[]) {
  // Under Vitest NODE_ENV is "test", and Vite would bundle React's development build. CI stops pnpm from prompting.
  const env = { ...process.env, NODE_ENV: undefined, CI: 'true' };
  // Other test files run meanwhile, and some of them have deadlines.
  await promisify(execFile)('nice', [program, ...args], { cwd, env, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
}

async function build(version: string, commit: string, folder: string, scratch: string) {
  const archive = join(scratch, 'source.tar');
  await run(WORKING_TREE, 'git', 'archive', '--output', archive, commit).catch((cause: unknown) => {
    throw new Error(
      `The tests build release ${version} from commit ${commit}, which git cannot find here. ` +
        'Run `git fetch --unshallow` in a shallow clone, or use a full clone in place of a copy.',
      { cause },
    );
  });
  await run(folder, 'tar', '-xf', archive);
  const servers = '--filter=@carillon/infra...';
  await run(folder, 'pnpm', 'install', '--frozen-lockfile', '--prefer-offline', servers, '--filter=carillon');
  await run(folder, 'pnpm', servers, 'run', 'build');
  // The release's test page imports its SDK. This link saves installing the rest of its test tools.
  await mkdir(join(folder, 'node_modules/@carillon'), { recursive: true });
  await symlink('../../packages/client', join(folder, 'node_modules/@carillon/client'));
}

/**
 * Builds each release into the program cache, unless it is there. Await it at the top of a test file, where no timeout
 * applies. A release uses the same cache for its mediasoup worker, NATS and PostgreSQL.
 */
export async function builtReleases(): Promise<Release[]> {
  const releases: Release[] = [];
  for (const [version, commit] of Object.entries(RELEASE_COMMITS)) {
    const root = await cached({
      cacheDir: parseSettings(process.env).CARILLON_CACHE_DIR,
      key: `carillon-release-${commit}`,
      fill: (folder, scratch) => build(version, commit, folder, scratch),
    });
    releases.push({ version, root, entry: join(root, 'infra/bin/carillon.mjs') });
  }
  return releases;
}
