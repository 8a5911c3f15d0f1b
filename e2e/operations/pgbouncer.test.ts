import { join } from 'node:path';
import { readCredentials } from '@carillon/infra';
import { expect, onTestFinished, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { startPgBouncer } from '../support/pgbouncer.ts';
import { someone, Tenant } from '../support/tenant.ts';

test.for(['transaction', 'session'] as const)(
  'through PgBouncer in %s mode, replicas migrate together and hold calls, and the commands work',
  async (mode) => {
    const fleet = await Fleet.start({ apis: 0, sfus: {}, env: LONG_LIFESPANS });
    onTestFinished(() => fleet.close());
    async function pooledDatabase(name: string) {
      await fleet.sql(`CREATE DATABASE ${name}`);
      await fleet.sql(`ALTER DATABASE ${name} SET timezone = 'America/Lima'`);
      const direct = Object.assign(new URL(fleet.postgres.url), { pathname: name }).href;
      const pooler = await startPgBouncer(direct, mode);
      onTestFinished(() => pooler.stop());
      return { DATABASE_URL: pooler.url };
    }

    const env = await pooledDatabase('live');
    await Promise.all([fleet.startApi(0, env), fleet.startApi(1, env), fleet.startSfu('a')]);
    await fleet.ready();
    const keys = readCredentials(join(fleet.dir, 'data'));
    fleet.tenant = new Tenant(keys, fleet.origins[0]!);

    const calls = await Promise.all(
      Array.from({ length: 8 }, async () => {
        const alice = await fleet.tenant.wire(someone('alice'));
        const bob = await fleet.tenant.wire(someone('bob'), { origin: fleet.origins[1] });
        const call_id = await alice.ring(bob.identity);
        await bob.event('call.incoming', call_id);
        await bob.rpc('calls.join', { call_id });
        expect(Object.values(await alice.states(call_id))).toEqual(['joined', 'joined']);
        await alice.rpc('calls.hangup', { call_id });
        await fleet.history(call_id);
        return call_id;
      }),
    );
    // The rate limiter names its statements, as Carillon does.
    const signIns = Array.from({ length: 4 }, () =>
      fleet.tenant.route('signIn', { identity: 'nobody', password: 'not the password' }),
    );
    expect((await Promise.all(signIns)).map(({ status }) => status)).toEqual([401, 401, 401, 401]);
    // A lock that outlived its transaction would stay in one of PgBouncer's server connections.
    await expect.poll(() => fleet.sql("SELECT FROM pg_locks WHERE locktype = 'advisory'")).toEqual([]);

    const findings = JSON.parse(
      await fleet
        .run(['doctor', '--json'], { ...env, CARILLON_PORT: new URL(fleet.origins[0]!).port })
        .output(),
    );
    expect(findings).toContainEqual(expect.objectContaining({ check: 'database', status: 'ok' }));
    await fleet.run(['users', 'add', 'carol'], env).output();
    const file = join(fleet.dir, 'backup.gz');
    await fleet.run(['backup', file], env).output();
    expect(fleet.errors()).toEqual([]);

    const history = await fleet.tenant.rest('getCall', { call_id: calls[0]! });
    await Promise.all(fleet.apis.map((api) => api.stop()));
    const restored = { ...(await pooledDatabase('restored')), CARILLON_DATA_DIR: join(fleet.dir, 'other') };
    await fleet.run(['restore', file], restored).output();
    await fleet.startApi(0, restored);
    expect(await fleet.tenant.rest('getCall', { call_id: calls[0]! })).toEqual(history);
  },
);
