// Adds a backup of this release to those that the tests open. Its secrets belong to no real deployment.
// Usage: npm run fixture
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Site } from '../support/command.ts';
import { makeSampleData, settledSampleData } from './sample-data.ts';

const site = await Site.create();
try {
  await site.start();
  await makeSampleData(site);
  const seen = await settledSampleData(site);
  await site.run(['backup', 'backup.gz']).output();
  const name = join(import.meta.dirname, 'releases', (await site.run(['--version']).output()).trim());
  writeFileSync(`${name}.backup`, gunzipSync(readFileSync(join(site.root, 'backup.gz'))), { flag: 'wx' });
  writeFileSync(`${name}.json`, `${JSON.stringify(seen, null, 2)}\n`);
} finally {
  await site.close();
}
