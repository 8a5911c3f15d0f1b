import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { findOnPath } from '../../system/programs.js';
import { run } from '../../system/run.js';
import { hasApt } from '../debian/sources.js';
import { unpackPackages } from '../debian/unpack.js';
import { getFromFirstSource, type Source } from '../sources.js';

const CONDA_MAJOR = 18;

export interface FetchOptions {
  /** Unset: whichever the source has. */
  major: number | undefined;
  entry: string;
  /** Where `entry` will be moved to. */
  finalPath: string;
  scratch: string;
  /** Throws unless `entry` holds a working PostgreSQL of the right version. */
  check: () => Promise<void>;
}

function fromConda(micromamba: string, { major, entry, finalPath, scratch }: FetchOptions): Promise<unknown> {
  const args = ['create', '--yes', '--quiet', '--override-channels', '--channel', 'conda-forge'];
  args.push('--root-prefix', join(scratch, 'mamba'), '--prefix', entry, '--relocate-prefix', finalPath);
  return run(micromamba, [...args, `postgresql=${major ?? CONDA_MAJOR}`], {
    env: { MAMBA_REGISTER_ENVS: 'false' },
  });
}

/** It is unpacked even for root, since installing it would start a second server as a service. */
async function fromDebian({ major, entry, scratch }: FetchOptions): Promise<void> {
  await mkdir(entry);
  await unpackPackages([major ? `postgresql-${major}` : 'postgresql'], entry, scratch);
}

/** Fills the entry with conda-forge's build if micromamba is on PATH, or else with Debian's. */
export function fetchPostgres(options: FetchOptions, advice: string): Promise<void> {
  const source = (name: string, fill: () => Promise<unknown>): Source => ({
    name,
    obtain: async () => {
      await rm(options.entry, { recursive: true, force: true });
      await fill();
      await options.check();
    },
  });
  const micromamba = findOnPath('micromamba');
  const sources = [
    ...(micromamba ? [source('conda-forge', () => fromConda(micromamba, options))] : []),
    ...(hasApt() ? [source("Debian's package", () => fromDebian(options))] : []),
  ];
  return getFromFirstSource(options.major ? `PostgreSQL ${options.major}` : 'PostgreSQL', sources, advice);
}
