import type { SdkParticipant } from '../e2e/support/sdk-browser.ts';

/** What each of the participants' incoming streams gains while `work` runs. */
export async function gains(participants: SdkParticipant[], work: () => Promise<unknown>) {
  const read = async () =>
    (await Promise.all(participants.map((participant) => participant.stats('inbound-rtp')))).flat();
  const before = await read();
  await work();
  return (await read()).map((now) => {
    const then = before.find(({ ssrc }) => ssrc === now.ssrc) ?? {};
    return {
      kind: now.kind,
      label: now.label,
      of: (field: string): number => (now[field] ?? 0) - (then[field] ?? 0),
    };
  });
}

type Gains = Awaited<ReturnType<typeof gains>>;

export function total(streams: Gains, field: string) {
  return streams.reduce((sum, { of }) => sum + of(field), 0);
}

/** The share of sound that the receiver had to make up. */
export function concealed(streams: Gains) {
  return `${((100 * total(streams, 'concealedSamples')) / total(streams, 'totalSamplesReceived')).toFixed(1)}%`;
}
