import { styleText } from 'node:util';
import { runChecks } from '../doctor/run-checks.js';
import type { Finding } from '../doctor/finding.js';
import { exit } from './exit.js';
import { type JsonFlag, printLine } from './print.js';

const COLOURS = { ok: 'green', warn: 'yellow', fail: 'red', skip: 'gray' } as const;

export async function doctor({ json }: JsonFlag): Promise<void> {
  const findings: Finding[] = [];
  for await (const finding of runChecks()) {
    findings.push(finding);
    if (json) continue;
    const { status, check, detail, fix } = finding;
    printLine(`${styleText(COLOURS[status], status.padEnd(4))}  ${check.padEnd(8)}  ${detail}`);
    if (fix) printLine(`${' '.repeat(16)}To fix: ${fix}`);
  }
  if (json) printLine(JSON.stringify(findings, null, 2));
  // A probe that got no answer may still be waiting for one.
  await exit(findings.some(({ status }) => status === 'fail') ? 1 : 0);
}
