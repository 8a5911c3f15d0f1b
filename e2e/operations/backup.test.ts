import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createProgram } from '@carillon/infra';
import { expect, onTestFinished, test } from 'vitest';
import { RELEASE_COMMITS } from '../release/releases.ts';
import { Site } from '../support/command.ts';
import { Tenant } from '../support/tenant.ts';
import { makeSampleData, readSampleData, settledSampleData } from './sample-data.ts';

const RELEASES = join(import.meta.dirname, 'releases');
const releases = readdirSync(RELEASES).flatMap((name) => /^(.*)\.backup$/.exec(name)?.[1] ?? []);

async function newSite() {
  const site = await Site.create();
  onTestFinished(() => site.close());
  return site;
}

async function stays({ dataDir, origin }: Site) {
  const tenant = Tenant.at(dataDir, origin);
  const { calls } = await tenant.rest('listCalls');
  const pages = await Promise.all(calls.map(({ id }) => tenant.rest('getAttendance', { call_id: id })));
  return pages.flatMap(({ attendance }) => attendance);
}

test('a backup of a running deployment restores to the same calls, recordings, keys and events', async () => {
  const [first, second] = [await newSite(), await newSite()];
  const running = await first.withDatabase().start();
  await makeSampleData(first);
  const before = await settledSampleData(first);
  expect(before.recordings[0]!.bytes).toBeGreaterThan(8000);
  const staysBefore = await stays(first);
  expect(staysBefore).toHaveLength(3);
  const file = join(first.root, 'my backup.gz');
  await first.run(['backup', file]).output();
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await first.run(['backup', file]).refusal()).toMatch(/exists/);
  expect(await first.run(['restore', file]).refusal()).toMatch(/already holds a deployment/);
  await running.stop();

  await second.run(['restore', file]).output();
  await second.start({ CARILLON_VOICE_NODES: '0' });
  await expect.poll(() => readSampleData(second)).toEqual(before);
  expect(await stays(second)).toEqual(staysBefore);
  const secretKey = ({ dataDir }: Site) => readFileSync(join(dataDir, 'secret.key'), 'utf8');
  expect(secretKey(second)).toBe(secretKey(first));
  const tenant = Tenant.at(second.dataDir, second.origin);
  const [ada, ben] = await tenant.wires('ada', 'ben');
  await ben.event('call.incoming', await ada.ring(ben.identity));
  await tenant.close();
});

test('this version has a backup fixture, and every earlier one is in the list of releases', () => {
  const version = createProgram().version();
  expect(releases).toEqual(expect.arrayContaining([version, ...Object.keys(RELEASE_COMMITS)]));
  // The commit that makes a release cannot hold its own hash.
  expect(releases.filter((release) => release !== version && !RELEASE_COMMITS[release])).toEqual([]);
});

test.for(releases)('the backup fixture of %s opens whole', async (release) => {
  const site = await newSite();
  await site.run(['restore', join(RELEASES, `${release}.backup`)]).output();
  await site.start({ CARILLON_VOICE_NODES: '0' });
  await expect
    .poll(() => readSampleData(site))
    .toMatchObject(JSON.parse(readFileSync(join(RELEASES, `${release}.json`), 'utf8')));
  const stayed = (await stays(site)).map(({ kind, reason, seconds }) => `${kind} ${reason} ${seconds > 0}`);
  expect(stayed.sort()).toEqual(['phone hangup true', 'user hangup true', 'user hangup true']);
});

const whole = () => readFileSync(join(RELEASES, '0.1.0.backup'), 'utf8');

test.for([
  [
    'is of a newer format',
    () => whole().replace('"carillon_backup":1', '"carillon_backup":2'),
    /newer Carillon/,
  ],
  [
    'has a newer migration',
    () => whole().replace(']}\n', ',{"name":"99990101000000_later","checksum":"0"}]}\n'),
    /newer/,
  ],
  ['is cut short', () => gzipSync(whole()).subarray(0, -3000), /damaged/],
  ['lacks its end', () => whole().replace('{"end":true}\n', ''), /cut short/],
  [
    'names a file outside the folder',
    () => whole().replace('"file":"secret.key"', '"file":"../secret.key"'),
    /damaged/,
  ],
  ['is something else', () => 'hello\n', /not a Carillon backup/],
] as const)('a backup that %s is refused before anything is written', async ([, content, message]) => {
  const site = await newSite();
  writeFileSync(join(site.root, 'file'), content());
  expect(await site.run(['restore', 'file']).refusal()).toMatch(message);
  expect(existsSync(site.dataDir)).toBe(false);
});

test.for([
  ['start', { layout: 1, migration: '99990101000000_later' }],
  ['accounts list', { layout: 2 }],
] as const)('%s leaves a data folder of a newer version untouched', async ([command, version]) => {
  const site = await newSite();
  const text = JSON.stringify({ ...version, release: '9.0.0' });
  mkdirSync(site.dataDir);
  writeFileSync(join(site.dataDir, 'version.json'), text);
  expect(await site.run(command.split(' ')).refusal()).toMatch(
    /newer Carillon \(9.0.0\).*Nothing was changed/,
  );
  expect(readdirSync(site.dataDir).map((name) => readFileSync(join(site.dataDir, name), 'utf8'))).toEqual([
    text,
  ]);
});
