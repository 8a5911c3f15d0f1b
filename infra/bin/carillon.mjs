#!/usr/bin/env node
// Commands are linked at install time, before there is a dist folder to link to.
import { existsSync } from 'node:fs';

// A server's stack traces then name its sources. Other commands are spared the time that it takes to read the maps.
process.setSourceMapsEnabled(['api', 'sfu', 'voice'].includes(process.argv[2]) || process.sourceMapsEnabled);

// An updated checkout is not rebuilt while its servers run, and a build of 0.1.0 has no bundle.
const bundle = new URL('../dist/bundle/main.js', import.meta.url);
await import(existsSync(bundle) ? bundle.href : '../dist/main.js');
