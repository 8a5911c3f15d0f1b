import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@carillon/server';
import { loadSettings, publicUrlOf } from '@carillon/service';
import { type Arrival, Crowd, type Part } from '../load/crowd.js';
import type { MediaLoad } from '../load/load-member.js';
import { OperatorError } from '../system/errors.js';
import { progress } from '../system/progress.js';
import { type JsonFlag, printOne } from './print.js';
import { signingKeyOf } from './token.js';

export interface LoadFlags extends JsonFlag {
  viewers: number;
  participants: number;
  speakers: number;
  media: MediaLoad;
  kbps: number;
  rate: number;
  duration: number;
  prefix: string;
  url?: string;
  channel?: string;
  region?: string;
  account?: string;
}

function summaryOf({ timesMs, seconds }: Arrival): object {
  const sorted = timesMs.toSorted((a, b) => a - b);
  const at = (share: number): number => Math.round(sorted[Math.ceil(sorted.length * share) - 1] ?? 0);
  return { joined: sorted.length, seconds: Number(seconds.toFixed(1)), median_ms: at(0.5), p99_ms: at(0.99) };
}

/** Waits, and returns what the receivers got meanwhile. */
async function stay(
  crowd: Crowd,
  { duration, media, channel }: LoadFlags,
  stopped: AbortSignal,
): Promise<object> {
  const receivers = [...crowd.members.viewer, ...crowd.members.participant];
  const [start, before] = [performance.now(), receivers.map(({ packets }) => packets)];
  progress(`staying for ${duration} s`);
  await sleep(duration * 1000, undefined, { signal: stopped }).catch(() => {});
  if (media !== 'received' || receivers.length === 0) return {};
  const seconds = (performance.now() - start) / 1000;
  const rates = receivers.map(({ packets }, index) => (packets - before[index]!) / seconds);
  const mean = rates.reduce((sum, rate) => sum + rate) / rates.length;
  // In a channel of the operator's own, others may be sending too.
  const sent = channel ? {} : { sent: crowd.packetsPerSpeaker * crowd.members.speaker.length };
  return {
    packets_a_second: {
      ...sent,
      mean: Math.round(mean),
      least: Math.round(rates.reduce((a, b) => Math.min(a, b))),
    },
  };
}

export async function load(flags: LoadFlags): Promise<void> {
  const counts: [Part, number][] = [
    ['speaker', flags.speakers],
    ['participant', flags.participants],
    ['viewer', flags.viewers],
  ];
  if (counts.every(([, count]) => count === 0))
    throw new OperatorError('Give --viewers, --participants or --speakers.');
  const [url, key] = [flags.url ?? publicUrlOf(loadSettings()), await signingKeyOf(flags.account)];
  const api = createClient({ url, apiKey: key.apiKey, apiSecret: key.apiSecret, retries: 1 });
  const { channel } = await (flags.channel
    ? api.getChannel({ channel_id: flags.channel })
    : api.createChannel({ name: `Load ${randomBytes(3).toString('hex')}` }));
  const crowd = new Crowd({ ...flags, urls: [url], key, room: channel.id });
  const stopping = new AbortController();
  process.once('SIGINT', () => stopping.abort());
  const stopped = new Promise<undefined>((resolve) =>
    stopping.signal.addEventListener('abort', () => resolve(undefined)),
  );
  const report: Record<string, unknown> = {};
  let dropped = 0;
  try {
    for (const [part, count] of counts.filter(([, wanted]) => wanted > 0)) {
      if (stopping.signal.aborted) break;
      progress(`${part}s: ${count} joining`);
      const arrival = await Promise.race([crowd.add(part, count, flags.rate), stopped]);
      if (arrival) report[`${part}s`] = summaryOf(arrival);
    }
    Object.assign(report, await stay(crowd, flags, stopping.signal));
    dropped = crowd.all.filter((member) => member.dropped).length;
  } finally {
    await crowd.leave();
    if (!flags.channel) await api.deleteChannel({ channel_id: channel.id });
  }
  printOne(
    {
      ...report,
      dropped,
      tried_again: Object.fromEntries(crowd.refusals),
      failed: Object.fromEntries(crowd.failures),
    },
    flags,
  );
  const failed = [...crowd.failures.values()].reduce((sum, count) => sum + count, 0);
  if ([...crowd.failures.keys()].some((reason) => reason.includes('EMFILE')))
    progress('this process may open too few files. Raise `ulimit -n`, or run the load from several machines');
  if (failed + dropped > 0) throw new OperatorError(`${failed} could not join, and ${dropped} were dropped.`);
}
