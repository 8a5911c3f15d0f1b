import { existsSync } from 'node:fs';
import { copyFile, cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { progress } from '../../system/progress.js';
import { run } from '../../system/run.js';
import { buildLibsrtp } from './libsrtp.js';
import { mediasoupPackage } from './mediasoup-package.js';
import { prepareToolchain, type Toolchain } from './toolchain.js';
import { type SourceFile, unityUnits } from './unity-build.js';

/** Headers that stand in for the two libraries Debian lacks: libsrtp 3 and unordered_dense. */
const COMPAT = fileURLToPath(new URL('../../../worker-compat', import.meta.url));
const FLATC_FLAGS = ['--cpp', '--cpp-field-case-style', 'lower', '--reflect-names', '--scoped-enums'];
const CXX_FLAGS = ['-std=c++20', '-O3', '-w', '-DNDEBUG', '-DMS_LITTLE_ENDIAN', '-DMS_EXECUTABLE'];
const MEMORY_PER_COMPILER = 1024 ** 3;

/** Compiles the C++ source that mediasoup's npm package carries, unchanged, against Debian's libraries. */
export async function buildOnDebian(output: string, scratch: string): Promise<void> {
  const worker = join(mediasoupPackage().dir, 'worker');
  const toolchain = await prepareToolchain(scratch);
  const options = { cwd: scratch, env: toolchain.env };

  progress('building libsrtp');
  const libsrtp = await buildLibsrtp(scratch, toolchain);

  progress('compiling the worker; this takes a few minutes, once');
  const schemas = await filesIn(join(worker, 'fbs'), '.fbs');
  await run('flatc', [...FLATC_FLAGS, '--filename-suffix', '', '-o', 'gen/FBS', ...schemas], options);
  const includes = [COMPAT, 'gen', join(libsrtp, 'include'), join(worker, 'include')];
  const flags = [...CXX_FLAGS, ...includes.map((dir) => `-I${dir}`), ...toolchain.compileFlags];
  await copyFile(join(COMPAT, 'pch.hpp'), join(scratch, 'pch.hpp'));
  await run('g++', [...flags, 'pch.hpp', '-o', 'pch.hpp.gch'], options);

  const units = unityUnits(await readSources(join(worker, 'src')));
  await compileAll(units, async (unit, index) => {
    await writeFile(join(scratch, `${index}.cpp`), unit);
    await run(
      'g++',
      [...flags, `-I${join(worker, 'src')}`, '-include', 'pch.hpp', '-c', `${index}.cpp`],
      options,
    );
  });

  const objects = units.map((_, index) => `${index}.o`);
  const libraries = [join(libsrtp, 'lib/libsrtp2.a'), '-luv', '-lssl', '-lcrypto', '-l:libflatbuffers.a'];
  const link = [...toolchain.linkFlags, '-pthread', '-Wl,-rpath,$ORIGIN/lib'];
  await run('g++', [...objects, ...libraries, ...link, '-o', output], options);
  await keepUnpackedLibraries(toolchain, join(dirname(output), 'lib'));
}

async function filesIn(dir: string, extension: string): Promise<string[]> {
  const names = await readdir(dir, { recursive: true });
  return names.filter((name) => name.endsWith(extension)).map((name) => join(dir, name));
}

/** Sorted, so that files with the same headers are neighbours, and every machine makes the same units. */
async function readSources(dir: string): Promise<SourceFile[]> {
  const paths = (await filesIn(dir, '.cpp')).sort();
  return Promise.all(
    paths.map(async (path) => ({ path: relative(dir, path), text: await readFile(path, 'utf8') })),
  );
}

async function compileAll(
  units: string[],
  compile: (unit: string, index: number) => Promise<unknown>,
): Promise<void> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const jobs = Math.max(1, Math.min(availableParallelism(), Math.floor(memory / MEMORY_PER_COMPILER)));
  const queue = [...units.entries()];
  const failures: unknown[] = [];
  let done = 0;

  // Every job runs to its end before a failure is thrown, so that none writes into a folder being removed.
  const job = async (): Promise<void> => {
    for (let next = queue.shift(); next && failures.length === 0; next = queue.shift()) {
      await compile(next[1], next[0]).catch((error: unknown) => failures.push(error));
      if (++done % 5 === 0) progress(`compiled ${done} of ${units.length} parts`);
    }
  };
  await Promise.all(Array.from({ length: jobs }, job));
  if (failures.length > 0) throw failures[0];
}

/** The unpacked toolchain is thrown away, so the shared libraries that the worker loads are copied beside it. */
async function keepUnpackedLibraries(toolchain: Toolchain, target: string): Promise<void> {
  for (const dir of toolchain.libraries.filter((path) => existsSync(path))) {
    for (const name of await readdir(dir)) {
      if (!/^lib(uv|ssl|crypto)\.so\.\d+$/.test(name)) continue;
      await mkdir(target, { recursive: true });
      await cp(join(dir, name), join(target, name), { dereference: true });
    }
  }
}
