// Bundles the compiled command and servers, with their dependencies, into dist/bundle. Unbundled, the API is 1,700
// files, and Node takes three times as long to load it.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'rolldown';
import { transformWithOxc } from 'vite';

const OUTPUT = join(import.meta.dirname, '../dist/bundle');

/** Nest, node-postgres and ws load these only if they are installed, and they are not. */
const OPTIONAL =
  /^(@nestjs\/(microservices|platform-socket)|class-(validator|transformer)|pg-native|bufferutil|utf-8-validate)/;

/** Gives a module its unbundled location, from which it finds migrations, worker scripts and WebAssembly files. */
const keepLocations: Plugin = {
  name: 'keep-locations',
  transform: {
    filter: {
      id: { include: /\.[cm]?js$/, exclude: /rolldown\/runtime/ },
      code: /import\.meta|__dirname|__filename/,
    },
    async handler(code, id) {
      const location = `originalLocation(${JSON.stringify(relative(OUTPUT, id))})`;
      const define = {
        'import.meta.url': `${location}.url`,
        'import.meta.resolve': `${location}.resolve`,
        'import.meta.dirname': `${location}.dirname`,
        'import.meta.filename': `${location}.filename`,
        __dirname: `${location}.dirname`,
        __filename: `${location}.filename`,
      };
      const result = await transformWithOxc(code, id, { define });
      return { code: result.code, map: result.map ?? null };
    },
  },
};

/** Makes a stack trace name the TypeScript source, and not the compiler's output. */
const readSourceMaps: Plugin = {
  name: 'read-source-maps',
  load: {
    filter: { id: { include: /\/dist\/.*\.js$/, exclude: /node_modules/ } },
    handler: (id) =>
      existsSync(`${id}.map`)
        ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
        : null,
  },
};

const server = (name: string) => fileURLToPath(import.meta.resolve(`@carillon/${name}/main`));

export default defineConfig({
  input: { main: join(OUTPUT, '../main.js'), api: server('api'), sfu: server('sfu'), voice: server('voice') },
  platform: 'node',
  external: OPTIONAL,
  plugins: [readSourceMaps, keepLocations],
  transform: {
    inject: { originalLocation: [join(import.meta.dirname, 'original-location.ts'), 'originalLocation'] },
  },
  // Each entry has a top-level await, so a chunk that imported from one would wait for it for ever.
  preserveEntrySignatures: 'strict',
  logLevel: 'warn',
  output: { dir: OUTPUT, cleanDir: true, keepNames: true, sourcemap: true, sourcemapExcludeSources: true },
});
