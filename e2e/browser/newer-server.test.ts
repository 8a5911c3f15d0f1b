// A real call, in which one page's WebSocket frames are rewritten as a later release of the server might send them.
import type { Browser, WebSocketRoute } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { servePage } from '../support/serve-page.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { removeMember, visitor } from '../support/web-app.ts';

let fleet: SharedFleet;
let browser: Browser;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

/** A JSON reviver. Screens become a source that this release lacks, and calls and members gain a field. */
function asNewer(key: string, value: unknown) {
  if (key === 'source' && value === 'screen') return 'whiteboard';
  if (key === 'reason' && value === 'removed') return 'revoked';
  if (key === 'event' && value === 'call.member_updated') return 'call.member_changed';
  return (key === 'call' || key === 'member') && value ? { ...value, novelty: { is_new: true } } : value;
}

test('the call screen ignores an unknown source, event, quality and reason', async () => {
  const site = await servePage('examples/embed');
  const [ada, ben] = await Promise.all([visitor(browser, { tone: 400 }), visitor(browser, { tone: 700 })]);
  onTestFinished(async () => {
    await Promise.all([ada.close(), ben.close(), site.close()]);
  });
  const received: string[] = [];
  let toBen: WebSocketRoute;
  await ben.page.routeWebSocket(/./, (socket) => {
    toBen = socket;
    socket.connectToServer().onMessage((text) => {
      received.push(JSON.stringify(JSON.parse(String(text), asNewer)));
      socket.send(received.at(-1)!);
    });
  });
  const open = ({ page }: typeof ada, identity: string) => {
    const given = { url: fleet.origins[0]!, token: fleet.tenant.token(identity, { room: 'newer' }) };
    return page.goto(`${site.url}#${new URLSearchParams(given)}`);
  };

  // The screen is shared first, so that the server offers it among the subscriptions of Ben's join.
  await open(ada, 'ada');
  await ada.click('Share screen');
  await expect.poll(() => ada.sees()).toContain('ada (screen)');
  const published = async () => (await fleet.tenant.rest('listCalls', {})).calls[0]!;
  await expect.poll(async () => JSON.stringify(await published())).toContain('"screen"');
  await open(ben, 'ben');
  await expect.poll(() => Promise.all([ben.hears(), ben.sees()])).toEqual([[400], ['ada', 'ben (you)']]);
  expect(received.find((frame) => frame.includes('"subscriptions"'))).toMatch(
    /"subscriptions".*"whiteboard"/,
  );

  const call = await published();
  const legs = call.members
    .flatMap((member) => member.legs)
    .map(({ id }) => ({ leg_id: id, quality: 'superb' }));
  toBen!.send(JSON.stringify({ event: 'media.quality', call_id: call.id, legs }));
  await ada.click('Raise hand');
  await ben.page.getByRole('img', { name: 'Hand raised' }).waitFor();
  expect(received.join()).toContain('call.member_changed');
  expect(await ben.page.locator('.crl-weak:not([aria-label]), .crl-notice[role=alert]').count()).toBe(0);

  await ada.click('People');
  await removeMember(ada, 'ben');
  await ben.shows('The call has ended.');
  expect([...ada.faults, ...ben.faults]).toEqual([]);
});
