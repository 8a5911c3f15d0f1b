import type { types } from 'mediasoup';
import { test } from 'vitest';
import { firstEstimate, StandbyEstimate } from './bandwidth-estimate.js';

// mediasoup reports these limits only once a browser is connected. `bench/carry-over.ts` measures their effect.
test.concurrent.for([
  ['more than when it was opened', 0, 4e6, ['max 2', 'max 6', 'min 6']],
  ['less', 8e6, 1e5, ['max 12', 'max 2']],
  ['an unknown rate', 4e6, undefined, ['max 6', 'max 6']],
] as const)(
  "a standby whose client receives %s starts at a new path's estimate, and is then free",
  async ([, opened, used, limits], { expect }) => {
    const set: string[] = [];
    const transport = {
      setMinOutgoingBitrate: async (bps: number) => void set.push(`min ${bps / 1e6}`),
      setMaxOutgoingBitrate: async (bps: number) => void set.push(`max ${bps / 1e6}`),
    } as unknown as types.Transport;
    const estimate = new StandbyEstimate(Promise.resolve(transport), firstEstimate(opened));
    await estimate.limit();
    await estimate.resume(used);
    expect(set).toEqual([...limits, 'min 0', 'max 0']);
  },
);
