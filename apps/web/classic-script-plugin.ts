import { build, type Plugin, type Rolldown } from 'vite';
import { BUILD_TARGETS } from './src/compatibility/browsers.ts';

interface ClassicScript {
  entry: string;
  fileName: string;
  /** The global variable that gets the entry's exports. */
  globalName: string;
}

async function bundle({ entry, globalName }: ClassicScript): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { write: false, target: BUILD_TARGETS, lib: { entry, formats: ['iife'], name: globalName } },
  })) as [Rolldown.RolldownOutput];
  return output[0].code;
}

/** Bundles a module as one classic script, and puts it beside the page under a fixed name. */
export function classicScript(script: ClassicScript): Plugin {
  const { fileName } = script;
  return {
    name: fileName,
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName, source: await bundle(script) });
    },
    configureServer({ middlewares }) {
      middlewares.use(`/${fileName}`, (_, response, next) => {
        bundle(script).then((code) => response.setHeader('content-type', 'text/javascript').end(code), next);
      });
    },
  };
}
