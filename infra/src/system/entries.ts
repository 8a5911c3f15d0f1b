import { fileURLToPath } from 'node:url';

/** The path of the bundled `carillon` command (`main`) or of a bundled server, to be run with Node. */
export function bundledEntry(name: 'main' | 'api' | 'sfu' | 'voice'): string {
  return fileURLToPath(new URL(`../bundle/${name}.js`, import.meta.url));
}
