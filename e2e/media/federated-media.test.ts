import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cutOff, closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { NO_RESOURCES } from '../support/fleet.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';

// One call runs through these tests, in order.
describe('a call across three deployments', () => {
  let a: FederatedFleet, b: FederatedFleet, c: FederatedFleet;
  let sdkBrowser: SdkBrowser;
  let ada: SdkParticipant, ben: SdkParticipant, cy: SdkParticipant;
  let callId: string;
  const participants = () => [ada, ben, cy];

  /** The deployments from which a site fetches the tracks of another's users. */
  async function sources(site: FederatedFleet, { domain }: FederatedFleet) {
    const rows = await site.sql(
      "SELECT DISTINCT track->'places'->0->>'domain' AS source FROM legs JOIN users u ON u.id = user_id, jsonb_array_elements(tracks) track WHERE u.domain = $1 AND ended_at IS NULL",
      [domain],
    );
    return rows.map(({ source }) => source);
  }

  beforeAll(async () => {
    const two = { sfus: { one: {}, two: {} } };
    [[a, b, c], sdkBrowser] = await Promise.all([federate(two, two, {}), SdkBrowser.start()]);
  });
  afterAll(() => Promise.all([sdkBrowser?.close(), closeFederated(a, b, c)]));

  test('has everyone see and hear everyone, with each track coming straight from its own deployment', async () => {
    const { channel } = await a.tenant.rest('createChannel', { guests: true });
    const link = { code: channel.meeting_code!, domain: a.domain };
    ada = await sdkBrowser.joinByLink(a.tenant, 'ada', link);
    [ben, cy] = await Promise.all([
      sdkBrowser.joinByLink(b.tenant, 'ben', link),
      sdkBrowser.joinByLink(c.tenant, 'cy', link),
    ]);
    callId = await ada.evaluate((app) => app.call.id);
    await everyPairHasMedia(participants());

    expect([await sources(b, c), await sources(c, b)]).toEqual([[c.domain], [b.domain]]);
    const { port } = (await cy.stats('transport'))[0]!.remote;
    expect(c.sfus.a!.stdout).toContain(`"port":${port}`);
  });

  test('names the same active speaker everywhere, and carries a mute', async () => {
    for (const speaker of [ben, cy]) {
      await Promise.all(
        participants().map((participant) => participant.speak(participant === speaker ? 0.2 : 0)),
      );
      await expect
        .poll(() =>
          Promise.all(participants().map((participant) => participant.evaluate((app) => app.speaker()))),
        )
        .toEqual(Array(3).fill(speaker.name));
    }
    await Promise.all(participants().map((participant) => participant.speak(0.2)));
    await ben.evaluate((app) => app.call.setMicrophoneMuted(true));
    await everyPairHasMedia(participants(), [ben]);
  });

  test('goes through the home where one mirror cannot reach another', async () => {
    const heal = cutOff(c);
    await expect.poll(() => sources(b, c)).toEqual([a.domain]);
    heal();
    await everyPairHasMedia(participants(), [ben]);
  });

  test("survives a drain of the home's SFU, which is relaying", async () => {
    const node = await ada.node();
    expect(await a.sfus[node]!.stop('SIGTERM')).toBe(0);
    expect(a.sfus[node]!.stdout).not.toContain('did not move in time');
    await everyPairHasMedia(participants(), [ben]);
  });

  test("survives the death of a mirror's SFU, and the mute holds", async () => {
    const node = await ben.node();
    process.kill(-b.sfus[node]!.child.pid!, 'SIGKILL');
    await expect.poll(() => ben.node()).not.toBe(node);
    await everyPairHasMedia(participants(), [ben]);
    await ben.evaluate((app) => app.call.setMicrophoneMuted(false));
    await everyPairHasMedia(participants());
  });

  test('has shown no integrator a leave, and leaves nothing behind', async () => {
    for (const site of [a, b, c]) {
      expect(
        (await site.tenant.rest('getCall', { call_id: callId })).call.members.map(
          ({ state, lost_leg_ids }) => [state, lost_leg_ids],
        ),
      ).toEqual(Array(3).fill(['joined', []]));
    }
    expect(await sdkBrowser.clear()).toEqual([]);
    for (const site of [a, b, c]) {
      expect((await site.history(callId)).filter(({ type }) => type === 'call.joined')).toHaveLength(3);
      for (const [id, { ended }] of Object.entries(site.sfus))
        if (!ended) await expect.poll(() => site.resources(id)).toEqual(NO_RESOURCES);
    }
  });
});
