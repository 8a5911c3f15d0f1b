import type { Settings } from '@carillon/service';
import { hasCode } from '../system/errors.js';
import { formatLine } from './format-line.js';

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
type Level = (typeof LEVELS)[number];

/** Joins the logs of every process into one: readable on a terminal, JSON lines anywhere else. */
export class LogOutput {
  private lastStderrLine = '';

  constructor(private readonly threshold: Settings['CARILLON_LOG_LEVEL']) {
    // With the terminal or the pipe gone, the launcher must still live to stop its processes.
    for (const stream of [process.stdout, process.stderr]) {
      stream.on('error', (error) => {
        if (!hasCode(error, 'EPIPE', 'EIO')) throw error;
      });
    }
  }

  /** A line of a child's stdout. */
  relay(source: string, line: string): void {
    process.stdout.write(`${process.stdout.isTTY ? formatLine(source, line) : line}\n`);
  }

  /** A line of a child's stderr. Repeats are dropped, since several SFUs can refuse the same setting. */
  relayStderr(line: string): void {
    if (line !== this.lastStderrLine) process.stderr.write(`${line}\n`);
    this.lastStderrLine = line;
  }

  log(level: Level, node: string, msg: string): void {
    if (LEVELS.indexOf(level) < LEVELS.indexOf(this.threshold)) return;
    this.relay(node, JSON.stringify({ level, time: new Date().toISOString(), node, msg }));
  }

  /** A line from PostgreSQL or nats-server, whose routine notices are shown only when debugging. */
  serverLine(node: string, line: string): void {
    const serious = /^(PANIC|FATAL|WARNING):|\[(FTL|ERR|WRN)\]/.test(line);
    this.log(serious ? 'warn' : 'debug', node, line);
  }
}
