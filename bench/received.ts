import type { SdkParticipant } from '../e2e/support/sdk-browser.ts';

/** How much each `inbound-rtp` counter of the participants rises while `work` runs. */
export async function statsDuring(participants: SdkParticipant[], work: () => Promise<unknown>) {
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

type StreamDeltas = Awaited<ReturnType<typeof statsDuring>>;

export function total(streams: StreamDeltas, field: string) {
  return streams.reduce((sum, { of }) => sum + of(field), 0);
}

/** The share of audio samples that the receivers concealed. */
export function concealed(streams: StreamDeltas) {
  return `${((100 * total(streams, 'concealedSamples')) / total(streams, 'totalSamplesReceived')).toFixed(1)}%`;
}
