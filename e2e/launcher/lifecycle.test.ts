import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readCredentials } from '@carillon/infra';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type Command, isRunning, Site } from '../support/command.ts';

// One deployment goes through its whole life here, so these tests run in order.
describe('a deployment', () => {
  let site: Site;
  let launcher: Command;

  beforeAll(async () => {
    site = await Site.create();
    launcher = await site.start();
  });
  afterAll(() => site.close());

  test('is ready when it prints its address', async () => {
    expect(launcher.stdout).toContain(`http://localhost:${site.port}`);
    expect(await site.readiness()).toBe(200);
    expect(Object.keys(site.pids()).sort()).toEqual(['api', 'nats', 'postgres', 'sfu-1', 'voice-1']);
  });

  test('keeps its secrets in private files, and out of its output', () => {
    const { auth_token, api_secret, events } = readCredentials(site.dataDir);
    expect(events).toMatchObject({
      url: expect.stringMatching(/^nats:\/\/127\.0\.0\.1:\d+$/),
      user: 'events',
    });
    const password = 'postgres/cluster/password';
    for (const file of ['credentials.json', 'nats/server.conf', 'nats/passwords.json', password]) {
      expect(statSync(join(site.dataDir, file)).mode & 0o777).toBe(0o600);
    }
    const secrets = [
      auth_token,
      api_secret,
      events.password,
      readFileSync(join(site.dataDir, password), 'utf8'),
    ];
    for (const secret of secrets) expect(launcher.stdout + launcher.stderr).not.toContain(secret);
  });

  test.for([
    ['api', 'SIGKILL'],
    ['sfu-1', 'SIGKILL'],
    ['sfu-1', 'SIGTERM'],
    ['nats', 'SIGKILL'],
    ['postgres', 'SIGKILL'],
  ] as const)('restarts %s after %s, and nothing else', async ([name, signal]) => {
    const [before, since] = [site.pids(), launcher.stdout.length];
    process.kill(before[name]!, signal);
    await expect.poll(() => site.pids()[name] ?? before[name]).not.toBe(before[name]);
    // The API counts a dead SFU for a while, so readiness alone would not show that the new one runs.
    if (name === 'sfu-1')
      await expect.poll(() => launcher.stdout.slice(since)).toContain('a worker is listening');
    await expect.poll(() => site.readiness()).toBe(200);
    expect(site.pids()).toEqual({ ...before, [name]: expect.any(Number) });
  });

  test('runs beside another, but shares its data folder with none', async () => {
    const other = await Site.create();
    onTestFinished(() => other.close());
    const intruder = site.run(['start'], { CARILLON_PORT: String(other.port) });
    await other.withDatabase().start();

    expect(await intruder.done).toBe(1);
    expect(intruder.stderr).toMatch(new RegExp(`^.* is in use by process ${launcher.child.pid}\\..*\n$`));
    await expect.poll(() => Promise.all([site.readiness(), other.readiness()])).toEqual([200, 200]);
    expect(readCredentials(other.dataDir).account_sid).not.toBe(readCredentials(site.dataDir).account_sid);
  });

  test('starts again straight after kill -9, with the same credentials', async () => {
    const [credentials, old] = [readCredentials(site.dataDir), launcher.descendants()];
    const servers = Object.values(site.pids());
    await launcher.stop('SIGKILL');
    launcher = await site.start();
    expect(readCredentials(site.dataDir)).toEqual(credentials);
    expect(old.filter((one) => isRunning(one) && servers.includes(Number.parseInt(one, 10)))).toEqual([]);
    // The shell that watches each server looks once a second, so it can outlast its server by that much.
    await expect.poll(() => old.filter(isRunning)).toEqual([]);
  });

  test('leaves nothing behind after kill -9, even with no further start', async () => {
    const processes = launcher.descendants();
    expect(processes.length).toBeGreaterThan(4);
    await launcher.stop('SIGKILL');
    await expect.poll(() => processes.filter(isRunning)).toEqual([]);
  });

  test.for(['SIGINT', 'SIGTERM'] as const)('leaves nothing behind after %s to its group', async (signal) => {
    launcher = await site.start();
    const [processes, servers] = [launcher.descendants(), Object.values(site.pids())];
    process.kill(-launcher.child.pid!, signal);
    expect(await launcher.done).toBe(0);
    for (const pid of servers) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    await expect.poll(() => processes.filter(isRunning)).toEqual([]);
    expect(existsSync(join(site.dataDir, 'processes.json'))).toBe(false);
    expect(launcher.stderr.replaceAll(/^carillon: still waiting .*\n/gm, '')).toBe('');
  });
});
