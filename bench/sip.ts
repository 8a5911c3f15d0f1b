// How evenly one voice node sends, and what it costs, with calls that come in by SIP and are dialled out by SIP.
// Usage: npm run bench:sip -- [calls] [seconds]
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { callee, caller, get, hungUpOn, maybe, sdp } from '../e2e/support/sip/scenario.ts';
import { CARRIER, Sipp, sipPortOf } from '../e2e/support/sip/sipp.ts';
import { until } from '../e2e/support/until.ts';
import { TelephonyFixture } from '../e2e/support/voice/telephony-fixture.ts';
import { cpuMs } from '../e2e/support/processes.ts';
import { printTable } from './figures.ts';
import { Phones } from './sip/phones.ts';

const [calls = 50, seconds = 60] = process.argv.slice(2).map(Number);
const WARM_UP_MS = 5000;

async function measure(name: string, phones: Phones, pids: number[]) {
  await until('every stream is up', () => phones.count === calls * 2, 120_000);
  await sleep(WARM_UP_MS);
  const before = pids.map(cpuMs);
  const { packets, late, p99, audible } = await phones.measure(seconds);
  const shares = pids.map((pid, index) => (cpuMs(pid) - before[index]!) / (seconds * 10 * calls));
  phones.close();
  if (audible < 0.99) throw new Error(`Only ${audible} of the packets from ${name} had the tone.`);
  return { name, packets, late, p99, shares };
}

async function baseline() {
  const phones = await Phones.start();
  const pacer = spawn(process.execPath, [
    join(import.meta.dirname, 'sip/pacer.ts'),
    String(phones.port),
    String(calls * 2),
  ]);
  return measure('a bare sender', phones, [pacer.pid!]).finally(() => pacer.kill());
}

async function carillon() {
  const [telephony, phones] = await Promise.all([TelephonyFixture.start(), Phones.start()]);
  const { fleet, tenant } = telephony;
  try {
    const body = sdp()
      .replace('[media_port]', String(phones.port))
      .replace('c=IN IP4 [local_ip]', 'c=IN IP4 127.0.0.1');
    const far = await Sipp.start(fleet, [callee.invited, callee.answer({ body }), hungUpOn], {
      count: calls,
    });
    await tenant.rest('createSipTrunk', { name: 'Carrier', addresses: [CARRIER] });
    await tenant.rest('setSipAddress', {
      name: 'load',
      voice_url: telephony.hook(`<Dial><Sip>${far.uri}</Sip></Dial>`).url,
    });
    const peer = caller('load');
    await Sipp.start(fleet, [peer.invite({ body }), maybe(180), get(200), peer.ack(), hungUpOn], {
      calls: await sipPortOf(fleet),
      count: calls,
      args: ['-r', '5', '-l', String(calls)],
    });
    return await measure('Carillon', phones, [fleet.voices.v!.child.pid!, fleet.apis[0]!.child.pid!]);
  } finally {
    Sipp.stopAll();
    await telephony.close();
  }
}

const [bare, own] = [await baseline(), await carillon()];
printTable(
  [bare, own].map(({ name, packets, late, p99, shares: [media, api] }) => ({
    [`${calls} calls of two legs`]: name,
    Packets: packets,
    Late: `${(late * 100).toFixed(3)}%`,
    'p99 delay': `${p99.toFixed(1)} ms`,
    'Of a core, per call': `${media!.toFixed(2)}%`,
    'To the baseline': (media! / bare.shares[0]!).toFixed(1),
    'API, per call': api === undefined ? '' : `${api.toFixed(2)}%`,
  })),
);
