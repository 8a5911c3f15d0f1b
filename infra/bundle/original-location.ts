// Runs inside the bundle, so `import.meta.dirname` is the bundle's folder.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The `import.meta` that a module would have unbundled. `path` leads from the bundle's folder to the module. */
export function originalLocation(path: string): Pick<ImportMeta, 'url' | 'filename' | 'dirname' | 'resolve'> {
  const filename = resolve(import.meta.dirname, path);
  return {
    url: pathToFileURL(filename).href,
    filename,
    dirname: dirname(filename),
    resolve: (specifier) => pathToFileURL(createRequire(filename).resolve(specifier)).href,
  };
}
