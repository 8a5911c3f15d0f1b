import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** False in the npm package and the Docker image, which have no tests and do not install the test tools. */
export const IS_CHECKOUT = existsSync(join(ROOT, 'vitest.config.ts'));
export const TOOLCHAIN = join(ROOT, 'infra/toolchain');
/** Outside node_modules, which an install may replace while the lock is held. */
export const STATE = join(ROOT, '.turbo/bootstrap');
