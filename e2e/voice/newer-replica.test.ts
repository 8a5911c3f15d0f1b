// The rows are edited to look as a replica of a newer release would leave them.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';

let telephony: TelephonyFixture<SharedFleet>;

beforeAll(async () => {
  telephony = await TelephonyFixture.shared();
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

async function waitingCall() {
  const caller = await telephony.connect('<Gather timeout="600"/>');
  const { sid } = caller;
  const sql = (text: string) => telephony.fleet.sql(text, [sid]);
  await telephony.waitForActivity(sid, 'gather');
  return {
    ...caller,
    sql,
    /** The REST API replies only after it has tried a step. */
    hangUpByRest: async () => (await telephony.client.calls(sid).update({ status: 'completed' })).status,
    ageInputs: () =>
      sql(`UPDATE line_inputs SET created_at = now() - interval '1 minute' WHERE line_sid = $1`),
  };
}

describe.concurrent('what a newer release has stored is left to a newer replica', () => {
  test('with none, an unknown input is dropped in the end, and those behind it are applied', async () => {
    const call = await waitingCall();
    await call.sql(`INSERT INTO line_inputs (line_sid, body) VALUES ($1, '{"is": "transcript"}')`);
    expect(await call.hangUpByRest()).toBe('in-progress');
    expect(await call.sql('SELECT body FROM line_inputs WHERE line_sid = $1')).toContainEqual({
      body: { is: 'transcript' },
    });
    await call.ageInputs();
    expect(await call.ended()).toMatchObject({ CallStatus: 'completed' });
    expect(await telephony.alerts(call.sid)).toEqual([
      expect.stringMatching(/^12400 An input from a newer release/),
    ]);
  });

  test('with none, a call whose state has a newer version fails in the end', async () => {
    const call = await waitingCall();
    await call.sql(`UPDATE lines SET state = (state::jsonb || '{"version": 1000}')::json WHERE sid = $1`);
    expect(await call.hangUpByRest()).toBe('in-progress');
    expect(await call.sql(`SELECT state -> 'version' AS version FROM lines WHERE sid = $1`)).toEqual([
      { version: 1000 },
    ]);
    await call.ageInputs();
    expect(await call.ended()).toMatchObject({ CallStatus: 'failed' });
    expect(await telephony.alerts(call.sid)).toEqual([expect.stringMatching(/^12400 A newer release/)]);
  });
});
