// Compiles the SDK, one file for each module. The parts of Radix and Lucide that the components use are copied to
// dist/vendor, because installing those libraries whole costs 60 MB, even for an application that has no UI.
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

export default defineConfig({
  logLevel: 'warn',
  // Otherwise NODE_ENV decides, and React's production build has no development JSX runtime.
  oxc: { jsx: { runtime: 'automatic', development: false } },
  build: {
    lib: {
      entry: ['src/index.ts', 'src/react/index.ts', 'src/operator.ts', 'src/twilio.ts'],
      formats: ['es'],
    },
    target: 'es2022',
    minify: false,
    sourcemap: true,
    // tsc has written the declarations there, and under `npm run dev` a page is loading from it.
    emptyOutDir: false,
    reportCompressedSize: false,
    license: { fileName: 'vendor/LICENSES.md' },
    rolldownOptions: {
      // Radix and Lucide start their modules with "use client", and each would be warned about.
      onLog: (level, log, print) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : print(level, log)),
      external: installed.map((name) => new RegExp(`^${name}(/|$)`)),
      output: {
        // All entries then share one copy of each class, and an application's bundler can drop unused modules.
        preserveModules: true,
        preserveModulesRoot: 'src',
        // npm and bundlers would take a folder named node_modules for installed packages.
        entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, 'vendor/')}.js`,
      },
    },
  },
});
