import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, type CDPSession, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumOptions, installFakeDevices, Participant } from '../support/chromium.ts';
import { freePort } from '../support/ports.ts';
import { Providers } from '../support/push/providers.ts';
import { type SdkParticipant, SdkBrowser } from '../support/sdk-browser.ts';
import { until } from '../support/until.ts';
import { accessibilityFaults, signUp } from '../support/web-app.ts';

/** Chromium subscribes only at Google's push service, so the page is given a subscription at the stand-in. */
function standInSubscriptions() {
  const stored = () => {
    const json = JSON.parse(localStorage.getItem('subscription') ?? 'null');
    const unsubscribe = async () => localStorage.removeItem('subscription');
    return json && { endpoint: json.token, options: {}, toJSON: () => json, unsubscribe };
  };
  PushManager.prototype.getSubscription = async () => stored();
  PushManager.prototype.subscribe = async (options) => {
    const key = [...(options!.applicationServerKey as Uint8Array)];
    if (!stored())
      localStorage.setItem(
        'subscription',
        await (window as never as { subscribe(key: number[]): Promise<string> }).subscribe(key),
      );
    return stored();
  };
}

// Ben closes the app and is rung several times, so these tests run in order.
describe.each(['/', '/meet/'])('the web app at %s, while it is closed', (path) => {
  // Notifications need a profile on disk.
  const profile = mkdtempSync(join(tmpdir(), 'carillon-profile-'));
  let providers: Providers;
  let sdkBrowser: SdkBrowser;
  let context: BrowserContext;
  let devtools: CDPSession;
  let ada: SdkParticipant;
  let endpoint = '';
  let registrationId = '';
  let delivered = 0;

  const origin = () => providers.tenant.origin;
  const worker = () =>
    until('the service worker runs', () => context.serviceWorkers().at(-1)).then((found) => found!);

  /** Hands the next push, as the stand-in decrypted it, to the service worker. */
  async function deliver() {
    const { payload } = await providers.web.nth(endpoint, delivered++);
    // Chromium forgets a notification that is listed while it is being shown, so nothing is listed until then.
    await (
      await worker()
    ).evaluate(`void (self.shown = new Promise((resolve) => {
      registration.showNotification = (...args) => ServiceWorkerRegistration.prototype.showNotification.apply(registration, args).then(resolve);
    }))`);
    await devtools.send('ServiceWorker.deliverPushMessage', {
      origin: origin(),
      registrationId,
      data: JSON.stringify(payload),
    });
    await (await worker()).evaluate('self.shown');
  }

  async function shown() {
    return (await worker()).evaluate(`registration.getNotifications().then((all) =>
      all.map(({ title, body, actions }) => [title, body, ...actions.map((action) => action.title)].join(' | ')))`);
  }

  /** A made-up click may not open a window, so the test opens the one that the worker asks for. */
  async function press(action: string) {
    const asked = await (
      await worker()
    ).evaluate<string | undefined>(`(async () => {
      let asked, work;
      clients.openWindow = async (url) => void (asked = url);
      const [notification] = await registration.getNotifications();
      const event = new NotificationEvent('notificationclick', { notification, action: '${action}' });
      dispatchEvent(Object.assign(event, { waitUntil: (promise) => (work = promise) }));
      await work;
      return asked;
    })()`);
    if (asked === undefined) return undefined;
    const tab = new Participant(await context.newPage());
    await tab.page.goto(asked);
    return tab;
  }

  async function ringBen() {
    await ada.evaluate((app) => app.client.inviteToCall('ben').then(({ id }) => id));
    await deliver();
    await expect.poll(shown).toEqual(['Ada | Incoming video call | Answer | Decline']);
  }

  async function clear(tab?: Participant) {
    await ada.evaluate((app) => app.call.hangup());
    await tab?.page.close();
    await providers.settled(await ada.evaluate((app) => app.call.id));
    delivered = providers.web.to(endpoint).length;
    expect([await shown(), tab?.faults ?? []]).toEqual([[], []]);
  }

  beforeAll(async () => {
    const options = {
      ...(await chromiumOptions()),
      permissions: ['notifications'],
      viewport: { width: 800, height: 520 },
    };
    const origins = [`http://127.0.0.1:${await freePort()}`];
    [providers, sdkBrowser, context] = await Promise.all([
      Providers.start({ sfus: { a: {} }, origins, env: { CARILLON_PUBLIC_URL: origins[0] + path } }),
      SdkBrowser.start(),
      chromium.launchPersistentContext(profile, options),
    ]);
    await context.addInitScript(installFakeDevices, { tone: 700 });
    await context.addInitScript(standInSubscriptions);
    await context.exposeFunction('subscribe', (key: number[]) => {
      const subscription = providers.web.subscribe(Buffer.from(key).toString('base64url'));
      endpoint = subscription.token;
      return JSON.stringify(subscription);
    });
    devtools = await context.newCDPSession(context.pages()[0]!);
    devtools.on(
      'ServiceWorker.workerRegistrationUpdated',
      ({ registrations }) => (registrationId = registrations.at(-1)?.registrationId ?? registrationId),
    );
    await devtools.send('ServiceWorker.enable');
    ada = await sdkBrowser.participant(providers.tenant, 'ada');
    await ada.evaluate((app) => app.client.updateProfile({ name: 'Ada' }));
  });
  afterAll(async () => {
    await Promise.all([context?.close(), sdkBrowser?.close(), providers?.close()]);
    rmSync(profile, { recursive: true, force: true });
  });

  test('can be installed, and is rung once its user has asked for that', async () => {
    const ben = await signUp(new Participant(await context.newPage()), providers.fleet, 'Ben', path);
    await ben.click('Turn on');
    await ben.shows('This device rings even when Carillon is closed.');
    expect(await (await worker()).evaluate('registration.scope')).toBe(origin() + path);
    expect(await accessibilityFaults(ben)).toEqual([]);
    const session = await context.newCDPSession(ben.page);
    expect((await session.send('Page.getAppManifest')).errors).toEqual([]);
    expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
    await ben.page.close();
  });

  test('shows Answer and Decline, and declines without opening', async () => {
    await ringBen();
    expect(await press('decline')).toBeUndefined();
    await expect.poll(() => ada.evaluate((app) => app.call.end?.reason)).toBe('rejected');
    await clear();
  });

  test('opens straight into the answered call', async () => {
    await ringBen();
    const ben = (await press('answer'))!;
    await expect.poll(() => ben.hears()).toEqual([400]);
    await expect.poll(() => ada.hears()).toEqual([700]);
    await clear(ben);
  });

  test('turns the ring into a missed call, which calls back', async () => {
    await ringBen();
    await ada.evaluate((app) => app.call.hangup());
    await deliver();
    await expect
      .poll(shown)
      .toEqual([expect.stringMatching(/^Ada \| Missed call, \w+ \d+:\d\d:\d\d.* \| Call back$/)]);

    const ben = (await press('call_back'))!;
    await ben.shows('Calling…');
    await expect
      .poll(() => ada.evaluate((app) => [app.call.state, app.call.peer?.identity]))
      .toEqual(['ringing', 'ben']);
    await clear(ben);
  });

  test('does not ring for a push that comes after its call has ended', async () => {
    await ada.evaluate((app) => app.client.inviteToCall('ben').then(({ id }) => id));
    await providers.web.nth(endpoint, delivered);
    await ada.evaluate((app) => app.call.hangup());
    await deliver();
    await expect
      .poll(shown)
      .toEqual([expect.stringMatching(/^Ada \| Missed call, \w+ \d+:\d\d:\d\d.* \| Call back$/)]);
    await clear(await press(''));
  });

  test('closes a ring whose ending push was lost when the app is opened, and not one that goes on', async () => {
    await ringBen();
    const open = async () => {
      const tab = new Participant(await context.newPage());
      await tab.page.goto(origin() + path);
      return tab;
    };
    const ringing = await open();
    await ringing.shows('Incoming video call');
    expect(await shown()).toEqual(['Ada | Incoming video call | Answer | Decline']);
    await ringing.page.close();

    await ada.evaluate((app) => app.call.hangup());
    const ben = await open();
    await expect.poll(shown).toEqual([]);
    await clear(ben);
  });

  test('where a notification cannot be taken back, as in Safari, words a ring so that it stays true', async () => {
    const actLikeSafari = `self.maxActions = Object.getOwnPropertyDescriptor(Notification, 'maxActions');
      delete Notification.maxActions`;
    await (await worker()).evaluate(actLikeSafari);
    await ada.evaluate((app) => app.client.inviteToCall('ben').then(({ id }) => id));
    await deliver();
    await expect.poll(shown).toEqual([expect.stringMatching(/^Ada \| Video call at \d+:\d\d(\s[AP]M)?$/)]);
    await (
      await worker()
    ).evaluate("void Object.defineProperty(Notification, 'maxActions', self.maxActions)");

    const ben = (await press(''))!;
    await ben.click('Answer');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await clear(ben);
  });

  test('rings in the language that was chosen in the app', async () => {
    const choose = async (language: string) => {
      const page = await context.newPage();
      await page.goto(origin() + path);
      await page.getByRole('contentinfo').getByRole('combobox').selectOption(language);
      await expect
        .poll(() => page.evaluate("caches.match('language').then((saved) => saved?.text())"))
        .toBe(language);
      await page.close();
    };
    await choose('de');
    await ada.evaluate((app) => app.client.inviteToCall('ben').then(({ id }) => id));
    await deliver();
    await expect.poll(shown).toEqual(['Ada | Eingehender Videoanruf | Annehmen | Ablehnen']);
    await press('decline');
    await choose('en');
    await clear();
  });

  test('answers with the push alone where the sign-in has ended', async () => {
    const sessions = await providers.fleet.sql(
      "UPDATE visitor_sessions SET hash = 'ended ' || hash RETURNING 1",
    );
    await ringBen();
    const ben = (await press('answer'))!;
    await expect.poll(() => ben.hears()).toEqual([400]);
    expect(sessions).toHaveLength(1);
    await clear(ben);
  });

  test('stops ringing for a user who signs out', async () => {
    const cy = await signUp(new Participant(await context.newPage()), providers.fleet, 'Cy', path);
    await cy.shows('This device rings even when Carillon is closed.');
    const devices = () =>
      providers.fleet.sql('SELECT identity FROM devices JOIN users ON users.id = user_id');
    expect(await devices()).toEqual([{ identity: 'cy' }]);
    await cy.click('Sign out');
    await cy.shows('Start a meeting');
    await expect.poll(devices).toEqual([]);
    expect(providers.takeRefusals()).toEqual([]);
  });
});
