import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import config from '../../oxlint.config.ts';

const API = 'apps/api/src';
const use = (specifier: string) => `export { value } from '${specifier}';`;
const useType = (specifier: string) => `export type { Value } from '${specifier}';`;

/** A folder, a file's text, and a part of the linter's advice. With no advice, the file must pass. */
const CASES: [string, string, string?][] = [
  [`${API}/calls`, use('../directory/users/users.js')],
  [`${API}/calls`, use('../media/paths.js'), 'layers below'],
  [`${API}/calls/rpc`, useType('../../delivery/events/outbox.js'), 'layers below'],
  [`${API}/platform/database/connection`, use('../../../directory/hooks.js'), 'layers below'],
  [`${API}/platform/rest`, use('../hooks.js')],
  [`${API}/platform/rest`, use('../../hooks.js'), 'layers below'],
  [`${API}/media`, use('../delivery/events/outbox.js'), 'layers below'],
  [`${API}/telephony`, use('../federation/index.js'), 'layers below'],
  [API, use('./telephony/index.js')],
  [API, use('./telephony/rest/route.js'), 'through its index.ts'],
  [API, use('@carillon/sfu'), 'each package'],
  [`${API}/calls/lifecycle`, use('./state.js')],
  [`${API}/calls/lifecycle`, useType('../../platform/auth/login.js')],
  [`${API}/calls/lifecycle`, use('../../platform/ids.js'), 'is pure'],
  [`${API}/calls/lifecycle`, use('../engine.js'), 'is pure'],
  [`${API}/calls/lifecycle`, use('node:crypto'), 'is pure'],
  [`${API}/calls/lifecycle`, use('@nestjs/common'), 'is pure'],
  [`${API}/calls/lifecycle`, 'export const now: number = Date.now();', 'A pure function'],
  [`${API}/calls`, 'void db.$queryRaw`SELECT 1`;', 'sql()'],
  ['apps/sfu/src/pipes', use('../room/room.js'), 'layers below'],
  ['apps/voice/src/rtp', use('../sip/user-agent.js'), 'layers below'],
  ['packages/client/src/calls', use('../react/index.js'), 'layers below'],
  ['infra/src/launcher', use('../cli/program.js'), 'layers below'],
];

const dir = mkdtempSync(join(tmpdir(), 'carillon-lint-'));
const fileOf = (index: number) => `${CASES[index]![0]}/case-${index}.ts`;
let diagnostics: { filename: string; message: string; help?: string }[];

beforeAll(() => {
  writeFileSync(join(dir, '.oxlintrc.json'), JSON.stringify({ ...config, options: {} }));
  for (const [index, [, text]] of CASES.entries()) {
    mkdirSync(dirname(join(dir, fileOf(index))), { recursive: true });
    writeFileSync(join(dir, fileOf(index)), text);
  }
  ({ diagnostics } = JSON.parse(
    spawnSync('oxlint', ['--format=json'], { cwd: dir, encoding: 'utf8' }).stdout,
  ));
});
afterAll(() => rmSync(dir, { recursive: true, force: true }));

test.for(CASES.map((one, index) => [...one.slice(0, 2), index] as [string, string, number]))(
  'in %s: %s',
  ([, , index]) => {
    const advice = CASES[index]![2];
    const found = diagnostics.filter(({ filename }) => filename === fileOf(index));
    if (advice) expect(JSON.stringify(found)).toContain(advice);
    else expect(found).toEqual([]);
  },
);
