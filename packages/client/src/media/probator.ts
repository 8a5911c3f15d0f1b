import type { types } from 'mediasoup-client';
import { generateProbatorRtpParameters } from 'mediasoup-client/ortc';

const PROBATOR = 'probator';

/**
 * mediasoup-client adds the stream of the SFU's bandwidth probes in a negotiation of its own, which delays the first
 * picture. This adds it in the negotiation of the first video, and answers that later request with the result.
 */
export function negotiateProbatorWithFirstVideo({ handler }: types.Transport): void {
  const receive = handler.receive.bind(handler);
  let probator: Awaited<ReturnType<typeof receive>> | undefined;
  handler.receive = async (tracks) => {
    if (probator) return tracks[0]?.trackId === PROBATOR ? probator : receive(tracks);
    const video = tracks.find(({ kind }) => kind === 'video');
    if (!video) return receive(tracks);
    const rtpParameters = generateProbatorRtpParameters(video.rtpParameters);
    const results = await receive([...tracks, { trackId: PROBATOR, kind: 'video', rtpParameters }]);
    probator = results.splice(tracks.length);
    return results;
  };
}
