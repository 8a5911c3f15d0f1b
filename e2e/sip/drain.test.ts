import { afterAll, beforeAll, expect, test } from 'vitest';
import { callee, reply, sdp, take } from '../support/sip/scenario.ts';
import { Sipp, sipPortOf } from '../support/sip/sipp.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

let telephony: TelephonyFixture;

beforeAll(async () => {
  telephony = await TelephonyFixture.start({ voices: ['a'] });
});
afterAll(async () => {
  Sipp.stopAll();
  await telephony.close();
});

/** SIPp would go on answering to wherever the call began, and not to the request's Via. */
const takeFromAnywhere = (method: string) => `<recv request="${method}"><action>
    <ereg regexp=":([0-9]+);" search_in="hdr" header="Via:" assign_to="via,port"/>
    <setdest host="127.0.0.1" port="[$port]" protocol="udp"/>
  </action></recv><Reference variables="via"/>`;
const probed = [takeFromAnywhere('OPTIONS'), reply('200 OK')];
const hungUpOn = [takeFromAnywhere('BYE'), reply('200 OK')];
const reinvited = (status: string) => [
  takeFromAnywhere('INVITE'),
  reply(status, status === '200 OK' ? { body: sdp() } : {}),
  take('ACK'),
];
const header = (message: string, pattern: RegExp) => pattern.exec(message)![1]!;
const invitesOf = (sipp: Sipp) => sipp.received.filter((message) => message.startsWith('INVITE'));

/** Calls `first`, which is bridged to `second` if there is one. Then `from`, the only node so far, drains. */
async function drainDuring(from: string, to: string, first: Sipp, second?: Sipp) {
  const { fleet, client } = telephony;
  const twiml = `<Response>${second ? `<Dial><Sip>${second.uri}</Sip></Dial>` : WAIT}</Response>`;
  const { sid } = await client.calls.create({ from: 'bob', to: first.uri, twiml });
  await (second ?? first).got('ACK');
  await fleet.startVoice(to);
  const [node, port] = [fleet.voices[from]!, await sipPortOf(fleet, to)];
  node.child.kill('SIGTERM');
  return { node, port, hangUp: () => client.calls(sid).update({ status: 'completed' }), sid };
}

test('a peer gets a re-INVITE from the next node, in the same dialog and SDP session, and later its BYE', async () => {
  const sipp = await Sipp.start(telephony.fleet, [
    callee.invited,
    callee.answer(),
    probed,
    reinvited('200 OK'),
    hungUpOn,
  ]);
  const { node, port, hangUp, sid } = await drainDuring('a', 'b', sipp);
  expect(await node.done).toBe(0);
  const [first, second] = [invitesOf(sipp)[0]!, invitesOf(sipp).at(-1)!];
  for (const same of [/^Call-ID: (.*)/m, /^From: (.*)/m, /^o=carillon (\d+)/m])
    expect(header(second, same)).toBe(header(first, same));
  for (const higher of [/^CSeq: (\d+)/m, /^o=carillon \d+ (\d+)/m])
    expect(Number(header(second, higher))).toBeGreaterThan(Number(header(first, higher)));
  expect(header(second, /^Contact: .*:(\d+)/m)).toBe(String(port));

  await hangUp();
  expect(await (await sipp.done()).got('BYE')).toContain(`:${port};branch`);
  expect(await telephony.alerts(sid)).toEqual([]);
});

test('if one peer of a bridge refuses, the other is turned back, and both stay on the draining node', async () => {
  const { fleet } = telephony;
  const home = await sipPortOf(fleet, 'b');
  const [willing, refusing] = await Promise.all([
    Sipp.start(fleet, [
      callee.invited,
      callee.answer(),
      probed,
      reinvited('200 OK'),
      reinvited('200 OK'),
      hungUpOn,
    ]),
    Sipp.start(fleet, [
      callee.invited,
      callee.answer(),
      probed,
      reinvited('488 Not Acceptable Here'),
      hungUpOn,
    ]),
  ]);
  const { node, port, hangUp } = await drainDuring('b', 'c', willing, refusing);
  const contacts = () =>
    [...new Set(invitesOf(willing))].map((invite) => Number(header(invite, /^Contact: .*:(\d+)/m)));
  await expect.poll(contacts).toEqual([home, port, home]);
  expect([node.child.exitCode, node.stdout]).toEqual([
    null,
    expect.stringContaining('SIP calls could not move'),
  ]);

  await hangUp();
  for (const sipp of [willing, refusing])
    expect(await (await sipp.done()).got('BYE')).toContain(`:${home};branch`);
  expect(await node.done).toBe(0);
});
