import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI_ENTRY } from '@carillon/infra';
import { loadSettings } from '@carillon/service';
import { identify, isRunning } from '../../infra/bootstrap/process-identity.mjs';
import { copyTemplate } from './database-template.ts';
import { freePort } from './ports.ts';
import { until } from './until.ts';

export { isRunning };

export type Env = Record<string, string>;

/** Optimising Prisma's WebAssembly takes a third of a replica's start, and a test ends before that pays. A benchmark does not. */
const API_FLAGS = process.env.VITEST ? ['--liftoff-only', '--wasm-lazy-validation'] : [];

/** Each process's pid and its parent's. Linux uses /proc, because a minimal Debian has no `ps`. */
function processTable(): number[][] {
  if (process.platform !== 'linux') {
    const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' });
    return table.split('\n').map((row) => row.trim().split(/\s+/).map(Number));
  }
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        return [
          [Number(pid), Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1])],
        ];
      } catch (error) {
        if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code!)) return [];
        throw error;
      }
    });
}

/** One run of the real `carillon` command. */
export class Command {
  stdout = '';
  stderr = '';
  readonly child;
  /** The exit code, once the output is complete. */
  readonly done: Promise<number | null>;
  ended = false;

  /** `wrapper` is a command that runs it, such as `ip netns exec`. `entry` can be a release's build. */
  constructor(args: string[], env: Env, cwd: string, wrapper: string[] = [], entry = CLI_ENTRY) {
    // The developer's own settings are left out, or a test could kill their database.
    const outer = Object.entries(process.env).filter(
      ([name]) => name.endsWith('_BIN') || !/^(CARILLON_|DATABASE_URL|NATS_URL|NODE_NO_WARNINGS)/.test(name),
    );
    const [program, ...rest] = [
      ...wrapper,
      process.execPath,
      ...(args[0] === 'api' ? API_FLAGS : []),
      entry,
      ...args,
    ];
    this.child = spawn(program!, rest, {
      cwd,
      env: { ...Object.fromEntries(outer), CARILLON_CACHE_DIR: loadSettings().CARILLON_CACHE_DIR, ...env },
      // Its own process group, as a shell would give it, so that a test can signal the group like a terminal.
      detached: true,
    });
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.done = once(this.child, 'close').then(() => {
      this.ended = true;
      return this.child.exitCode;
    });
  }

  async printed(text: string): Promise<this> {
    const seen = () => (this.stdout + this.stderr).includes(text);
    await until(`${text} is printed`, () => seen() || this.ended, 90_000);
    if (!seen()) throw new Error(`never printed ${JSON.stringify(text)}:\n${this.stdout}\n${this.stderr}`);
    return this;
  }

  /** Waits for exit code 0, and returns stdout. */
  async output(): Promise<string> {
    if ((await this.done) !== 0)
      throw new Error(`exit code ${this.child.exitCode}:\n${this.stdout}\n${this.stderr}`);
    return this.stdout;
  }

  /** Waits for exit code 1, and returns stderr. */
  async refusal(): Promise<string> {
    if ((await this.done) !== 1)
      throw new Error(`exit code ${this.child.exitCode}:\n${this.stdout}\n${this.stderr}`);
    return this.stderr.trim();
  }

  async json() {
    return JSON.parse(await this.output());
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.done;
  }

  /** The identities of its children, their children, and so on. */
  descendants(): string[] {
    const rows = processTable();
    const below = (parent: number): number[] =>
      rows.filter((row) => row[1] === parent).flatMap(([pid]) => [pid!, ...below(pid!)]);
    return below(this.child.pid!).flatMap((pid) => identify(pid) ?? []);
  }
}

/** A data folder and a port, and the commands run against them. */
export class Site {
  readonly root = mkdtempSync(join(tmpdir(), 'carillon-test-'));
  private readonly commands: Command[] = [];
  readonly dataDir = join(this.root, 'my "dätä" $dir');

  readonly port: number;
  /** The build of `carillon` that the next command runs. */
  entry = CLI_ENTRY;

  private constructor(port: number) {
    this.port = port;
  }

  static async create(): Promise<Site> {
    return new Site(await freePort());
  }

  /** Gives it a migrated database, which spares its first start two seconds. */
  withDatabase(): this {
    mkdirSync(this.dataDir, { mode: 0o700 });
    copyTemplate(join(this.dataDir, 'postgres'));
    return this;
  }

  get origin() {
    return `http://127.0.0.1:${this.port}`;
  }

  run(args: string[], env: Env = {}): Command {
    const own = {
      CARILLON_PORT: String(this.port),
      CARILLON_DATA_DIR: this.dataDir,
      CARILLON_SFU_WORKERS: '1',
    };
    const command = new Command(args, { ...own, ...env }, this.root, [], this.entry);
    this.commands.push(command);
    return command;
  }

  start(env: Env = {}): Promise<Command> {
    return this.run(['start'], env).printed('credentials.json');
  }

  pids(): Record<string, number> {
    return JSON.parse(readFileSync(join(this.dataDir, 'processes.json'), 'utf8'));
  }

  /** The status of `/readyz`, or the error if nothing answered. */
  readiness(): Promise<number | string> {
    return fetch(`${this.origin}/readyz`).then(({ status }) => status, String);
  }

  async close(): Promise<void> {
    await Promise.all(this.commands.map((command) => command.stop('SIGINT')));
    rmSync(this.root, { recursive: true, force: true });
  }
}
