// Measures Carillon beside Janus and bare mediasoup, and checks the figures against their targets. It takes about 40
// minutes.
// Usage, as root: npm run bench -- [measure…] [--plots <folder>]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureJanus } from '@carillon/infra';
import { printTable } from './figures.ts';
import type { Report } from './measures/report.ts';
import { enterOwnNetwork } from './namespaces.ts';
import { bars } from './plot.ts';

const MEASURES = [
  'join',
  'forwarding',
  'meeting',
  'audience',
  'watching',
  'crowd',
  'signalling',
  'policy',
  'data',
  'staying',
  'ringing',
  'neighbours',
  'history',
];
const { positionals, values } = parseArgs({
  allowPositionals: true,
  strict: false,
  options: { plots: { type: 'string' } },
});
const unknown = positionals.find((name) => !MEASURES.includes(name));
if (unknown) throw new Error(`There is no measure ${unknown}. There are: ${MEASURES.join(', ')}.`);

await enterOwnNetwork(ensureJanus);

const all: Report = { tables: {}, verdicts: [] };
for (const name of positionals.length > 0 ? positionals : MEASURES) {
  const { tables, verdicts }: Report = await (await import(`./measures/${name}.ts`)).measure();
  for (const [heading, rows] of Object.entries(tables)) printTable(rows, heading);
  Object.assign(all.tables, tables);
  all.verdicts.push(...verdicts);
}
printTable(
  all.verdicts.map(({ measure, figure, target, met }) => ({
    Measure: measure,
    Figure: figure,
    Target: target,
    '': met ? 'met' : '**missed**',
  })),
);

if (typeof values.plots === 'string') {
  const plot = (file: string, heading: string, columns: string[]) =>
    all.tables[heading] &&
    writeFileSync(join(values.plots as string, file), bars(heading, all.tables[heading], columns));
  plot('join.svg', 'Join to first frame, ms', ['Median on loopback', 'Median at 100 ms']);
  plot('forwarding.svg', 'Processor time at 500 subscriptions', ['µs a packet']);
}
process.exit(0);
