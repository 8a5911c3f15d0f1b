// History and search, as an account grows from 100,000 calls to 1,000,000. It has one user for every ten calls.
import { Fleet } from '../../e2e/support/fleet.ts';
import { LoadSocket } from '../../e2e/support/load-socket.ts';
import { percentile } from '../figures.ts';
import { atMost, type Report } from './report.ts';

const SIZES = [100_000, 1_000_000];
const TRIALS = 40;

/** Ids rise with `n`, as UUIDv7 does with time. */
const id = (kind: number, n: string) =>
  `('00000000-000${kind}-7000-8000-' || lpad(to_hex(${n}), 12, '0'))::uuid`;

/** User 1 is in one call of every hundred, and misses few. User 2 was in the oldest calls, and in none since. */
async function grow(fleet: Fleet, from: number, to: number) {
  const account = `'${fleet.tenant.keys.account_sid}'`;
  const [users, calls] = [
    `generate_series(${from / 10 + 1}, ${to / 10}) n`,
    `generate_series(${from + 1}, ${to}) n`,
  ];
  const caller = `CASE WHEN n <= 100 THEN 2 WHEN n % 100 = 0 THEN 1 ELSE 3 + n % ${to / 20 - 3} END`;
  await fleet.sql(`
    SET session_replication_role = replica;
    INSERT INTO users (id, account_sid, identity, name, search_text) SELECT ${id(1, 'n')}, ${account}, 'user' || n, name, name || E'\\nuser' || n FROM ${users}, left(md5(n::text), 12) name;
    INSERT INTO channels (id, account_sid, kind) SELECT ${id(2, 'n')}, ${account}, 'direct' FROM ${users};
    INSERT INTO calls (id, account_sid, channel_id, kind, type, status, end_reason, version, started_at, finished_at, alive_at)
      SELECT ${id(3, 'n')}, ${account}, ${id(2, `1 + n % ${to / 10}`)}, 'direct', 'voice', 'finished', 'hangup', 7, now(), now(), now() FROM ${calls};
    INSERT INTO members (call_id, user_id, position, state, lost_leg_ids)
      SELECT ${id(3, 'n')}, ${id(1, `CASE side WHEN 0 THEN ${caller} ELSE ${to / 20} + n % ${to / 20} END`)}, side,
        (CASE WHEN n < 5000 THEN 'missed' ELSE 'left' END)::"MemberState", '{}'
      FROM ${calls}, generate_series(0, 1) side`);
  await fleet.sql('VACUUM ANALYZE');
  await fleet.sql('CHECKPOINT');
}

export async function measure(): Promise<Report> {
  const fleet = await Fleet.start({ sfus: {} });
  const { tenant } = fleet;
  const times = new Map<string, number[]>();
  try {
    for (const [index, size] of SIZES.entries()) {
      await grow(fleet, SIZES[index - 1] ?? 0, size);
      const socket = await LoadSocket.open(tenant.origin);
      await socket.rpc('auth.hello', { token: tenant.token('user1') });
      const requests: Record<string, () => Promise<{ calls?: unknown[]; users?: unknown[] }>> = {
        "a busy user's history": () => socket.rpc('calls.history', { limit: 20 }),
        'a page far back in it': () =>
          socket.rpc('calls.history', { limit: 20, cursor: '00000000-0003-7000-8000-000000002000' }),
        'their missed calls, all of them old': () => socket.rpc('calls.history', { limit: 20, missed: true }),
        "the account's calls": () => tenant.rest('listCalls', { limit: 20 }),
        'those of a user who has long been away': () =>
          tenant.rest('listCalls', { limit: 20, identity: 'user2' }),
        'a search for one name': () => socket.rpc('users.search', { query: 'c4ca4238a0' }),
        'a search for a letter': () => socket.rpc('users.search', { query: 'a' }),
      };
      for (const [name, request] of Object.entries(requests)) {
        const samples = [];
        for (let trial = 0; trial < TRIALS * 2; trial++) {
          const start = performance.now();
          const { calls, users } = await request();
          samples.push(performance.now() - start);
          if (!(calls ?? users)?.length) throw new Error(`${name} found nothing.`);
        }
        times.set(name, [...(times.get(name) ?? []), percentile(samples.slice(TRIALS), 0.5)]);
      }
    }
  } finally {
    await fleet.close();
  }
  const rows = [...times].map(([name, [small, large]]) => ({
    '': name,
    '100,000 calls': small!.toFixed(1),
    '1,000,000 calls': large!.toFixed(1),
  }));
  const worst = Math.max(...[...times.values()].map(([small, large]) => large! / small!));
  return {
    tables: { 'History and search, median ms': rows },
    verdicts: [atMost('History and search: the worst growth for ten times the calls', worst, 1.5)],
  };
}
