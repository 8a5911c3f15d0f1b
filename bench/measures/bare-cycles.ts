// The baseline for `ringing.ts`: the same rows, commits and NATS publishes as a call, with no reads, checks or sockets.
import { randomUUID } from 'node:crypto';
import { jetstream } from '@nats-io/jetstream';
import pg from 'pg';
import type { Fleet } from '../../e2e/support/fleet.ts';

type Statement = [text: string, ...values: unknown[]];

const names = new Map<string, string>();
const prepared = (text: string, values: unknown[]) => ({
  text,
  values,
  name: names.get(text) ?? names.set(text, `s${names.size}`).get(text),
});

/** `sample` is the events of one of Carillon's own cycles. */
export async function bareCycles(fleet: Fleet, sample: { type: string; data: object }[]) {
  const [pool, stream, account] = [
    new pg.Pool({ connectionString: fleet.postgres.url, max: 20 }),
    jetstream(fleet.bus.nc),
    fleet.tenant.keys.account_sid,
  ];
  const pairs = await fleet.sql(
    'SELECT channel_id AS channel, array_agg(user_id) AS users FROM channel_members GROUP BY 1',
  );

  async function commit(call: string, users: string[], [from, to]: number[], statements: Statement[]) {
    const events = sample.slice(from, to);
    const client = await pool.connect();
    const outbox = `INSERT INTO outbox (call_id, sequence, account_sid, audience, event) SELECT $1, $2 + n, $3, $4, event FROM unnest($5::json[]) WITH ORDINALITY AS e(event, n)`;
    for (const [text, ...values] of [
      ['BEGIN'],
      ...statements,
      [outbox, call, from, account, users, events.map(({ data }) => JSON.stringify(data))],
      ['COMMIT'],
    ] as Statement[])
      await client.query(prepared(text, values));
    client.release();
    for (const event of events)
      await stream.publish(`carillon.events.${account}.${call}.${event.type}`, JSON.stringify(event), {
        msgID: randomUUID(),
      });
    await pool.query(prepared('UPDATE outbox SET stored = true WHERE call_id = $1 AND NOT stored', [call]));
  }

  async function cycle(index: number) {
    const [call, { channel, users }] = [randomUUID(), pairs[index]];
    const handled = (): Statement => [
      'INSERT INTO handled_requests (key, call_id) VALUES ($1, $2)',
      randomUUID(),
      call,
    ];
    const leg = (user: string): Statement => [
      `INSERT INTO legs (id, call_id, user_id, device_id, on_hold, tracks, started_at, alive_at) VALUES ($1, $2, $3, 'bare', false, '[]', now(), now())`,
      randomUUID(),
      call,
      user,
    ];
    await commit(
      call,
      users,
      [0, 3],
      [
        [
          `INSERT INTO calls (id, account_sid, channel_id, kind, type, status, version, started_at, alive_at) VALUES ($1, $2, $3, 'direct', 'voice', 'ringing', 3, now(), now())`,
          call,
          account,
          channel,
        ],
        [
          `INSERT INTO members (call_id, user_id, position, state, ring_until) VALUES ($1, $2, 0, 'joined', NULL), ($1, $3, 1, 'ringing', now() + interval '30 s')`,
          call,
          ...users,
        ],
        leg(users[0]),
        handled(),
      ],
    );
    await commit(
      call,
      users,
      [3, 4],
      [
        [`UPDATE calls SET status = 'ongoing', version = 4, answered_at = now() WHERE id = $1`, call],
        [
          `UPDATE members SET state = 'joined', ring_until = NULL, joined_at = now() WHERE call_id = $1 AND user_id = $2`,
          call,
          users[1],
        ],
        leg(users[1]),
        handled(),
      ],
    );
    await commit(
      call,
      users,
      [4, 7],
      [
        [
          `UPDATE calls SET status = 'finished', end_reason = 'hangup', version = 7, finished_at = now() WHERE id = $1`,
          call,
        ],
        [`UPDATE members SET state = 'left', reason = 'hangup' WHERE call_id = $1`, call],
        ['UPDATE legs SET ended_at = now() WHERE call_id = $1', call],
      ],
    );
  }
  return { cycle, close: () => pool.end() };
}
