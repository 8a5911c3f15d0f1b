// How soon the SFUs act on a change of rights, and how a move to a breakout room compares with a join. The clients ignore
// the rules, and the listener is on another node than the sender.
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet, LONG_LIFESPANS } from '../../e2e/support/fleet.ts';
import { RawLeg, type RawTrack } from '../../e2e/support/raw-leg.ts';
import { someone } from '../../e2e/support/tenant.ts';
import { until } from '../../e2e/support/until.ts';
import { percentile } from '../figures.ts';
import { atMost, type Report } from './report.ts';

const TRIALS = 10;

/** From the start of `act` to the first packet of the track after it. */
async function toFirstPacket(listener: RawLeg, track: RawTrack, act: () => Promise<unknown>) {
  const start = performance.now();
  await act();
  return (await until('a packet arrives', () => listener.packets(track).find((at) => at > start))) - start;
}

/** From the start of `act` to the last packet of the track. It is 0 if none came after the start. */
async function toLastPacket(listener: RawLeg, track: RawTrack, act: () => Promise<unknown>) {
  await listener.receivesOnly(track);
  const start = performance.now();
  await act();
  await listener.receivesOnly();
  return Math.max(0, listener.packets(track).at(-1)! - start);
}

export async function measure(): Promise<Report> {
  const sfus = { a: { CARILLON_REGION: 'a' }, b: { CARILLON_REGION: 'b' } };
  const fleet = await Fleet.start({ sfus, env: LONG_LIFESPANS });
  const { tenant } = fleet;
  const times: Record<string, number[]> = { withdraw: [], restore: [], move: [], join: [] };
  const legs: RawLeg[] = [];
  try {
    for (let trial = 0; trial < TRIALS; trial++) {
      const wires = await Promise.all(
        ['sender', 'other', 'listener'].map((name) => tenant.wire(someone(name))),
      );
      const [sender, other, listener] = wires.map((wire) => new RawLeg(wire)) as [RawLeg, RawLeg, RawLeg];
      legs.push(sender, other, listener);
      const { channel } = await tenant.rest('createChannel', {
        members: wires.map(({ identity }) => identity),
      });
      for (const leg of [sender, other]) await (await leg.join(channel.id, 'a')).publish();
      const call_id = sender.callId;
      const update = ({ wire }: RawLeg, change: object) =>
        tenant.rest('updateMember', { call_id, identity: wire.identity, ...change });
      await update(sender, { permissions: { publish_video: false } });
      const { call } = await tenant.rest('openBreakouts', {
        call_id,
        rooms: [{ members: [other.wire.identity] }],
      });
      // So that the change does not keep in step with the sender's packets.
      await sleep(trial * 2);

      const heard = sender.microphone;
      const permit = (publish_audio: boolean) => () => update(sender, { permissions: { publish_audio } });
      times.join!.push(await toFirstPacket(listener, heard, () => listener.join(channel.id, 'b')));
      times.withdraw!.push(await toLastPacket(listener, heard, permit(false)));
      times.restore!.push(await toFirstPacket(listener, heard, permit(true)));
      times.move!.push(
        await toFirstPacket(listener, other.microphone, async () => {
          await update(listener, { breakout_id: call.breakouts[0]!.id });
          await listener.subscribe(other.microphone);
        }),
      );
      for (const leg of legs.splice(0)) leg.close();
      await tenant.rest('endCall', { call_id });
    }
  } finally {
    for (const leg of legs) leg.close();
    await fleet.close();
  }
  const median = (name: string) => percentile(times[name]!, 0.5);
  const rows = Object.entries({
    withdraw: 'withdrawing a permission, to the last packet',
    restore: 'restoring it, to the first packet',
    move: 'a move to a breakout room, to the first packet',
    join: 'a join, to the first packet',
  }).map(([name, From]) => ({
    From,
    'Median, ms': Math.round(median(name)),
    'Worst, ms': Math.round(Math.max(...times[name]!)),
    'Median over a join': (median(name) / median('join')).toFixed(2),
  }));
  return {
    tables: { 'A change of media policy': rows },
    verdicts: [
      atMost(
        'Policy: from a withdrawal to the last packet, at worst',
        Math.max(...times.withdraw!),
        1000,
        ' ms',
      ),
      atMost('Policy: a move to a breakout room over a join', median('move') / median('join'), 1),
    ],
  };
}
