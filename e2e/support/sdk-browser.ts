import { join } from 'node:path';
import type { ClientOptions, Delegate, JoinOptions } from '@carillon/client';
import type { Browser } from 'playwright-core';
import { launchChromium, type LaunchOptions, Participant, type FakeDevices } from './chromium.ts';
import type { App } from './sdk-page/main.ts';
import { servePage } from './serve-page.ts';
import { someone, type Tenant } from './tenant.ts';
import { until } from './until.ts';

declare const app: App;

export const TONES = { ada: 400, ben: 700, cy: 1100, di: 1500 };

type HandlerName = NonNullable<Delegate['webRtc']>['handlerName'];

export interface ParticipantOptions extends Partial<FakeDevices> {
  client?: Partial<ClientOptions>;
  join?: JoinOptions;
  /** The WebRTC stack, in place of the one that is detected. */
  handlerName?: HandlerName;
  /** The URL of another build of the page, such as one with a release's SDK. */
  url?: string;
}

/** A participant whose page is the bare SDK. */
export class SdkParticipant extends Participant {
  name = '';
  identity = '';

  /** Runs in the page, so it can use nothing from outside itself but `arg`. */
  evaluate<Result, Arg>(script: (app: App, arg: Arg) => Result, arg?: Arg) {
    return this.page.evaluate<Awaited<Result>>(`(${script.toString()})(app, ${JSON.stringify(arg)})`);
  }

  async node() {
    return (await this.page.evaluate(() => app.call.diagnostics().then(({ node }) => node)))!;
  }

  stats(type: string) {
    return this.page.evaluate((wanted) => app.stats(wanted), type);
  }
}

/** Chromium, and a page that runs the SDK in it. */
export class SdkBrowser {
  /** Scripts that run in each new page before the page's own. */
  readonly scripts: (() => void)[] = [];
  private readonly participants: SdkParticipant[] = [];
  private browser!: Browser;
  private site!: Awaited<ReturnType<typeof servePage>>;

  static async start(options?: LaunchOptions) {
    const sdkBrowser = new SdkBrowser();
    [sdkBrowser.browser, sdkBrowser.site] = await Promise.all([
      launchChromium(options),
      servePage(join(import.meta.dirname, 'sdk-page')),
    ]);
    return sdkBrowser;
  }

  /** The SDK page's URL, for another browser to open. */
  get url() {
    return this.site.url;
  }

  /** A page that has not signed in. */
  async page(name: keyof typeof TONES, options: ParticipantOptions, identity: string, url = this.site.url) {
    const participant = new SdkParticipant(
      await Participant.newPage(
        this.browser,
        { tone: TONES[name], ...options },
        { width: 1300, height: 760 },
      ),
    );
    this.participants.push(Object.assign(participant, { name, identity }));
    for (const script of this.scripts) await participant.page.addInitScript(script);
    await participant.page.goto(url);
    return participant;
  }

  async participant(
    tenant: Tenant,
    name: keyof typeof TONES,
    options: ParticipantOptions = {},
    identity = someone(name),
  ) {
    const participant = await this.page(name, options, identity, options.url);
    await participant.evaluate((app, options) => app.connect(options), {
      url: tenant.origin,
      token: tenant.token(identity),
      delegate: { webRtc: options.handlerName && { handlerName: options.handlerName } },
      ...options.client,
    });
    return participant;
  }

  /** A group call, which the participants join in order. */
  async meeting<Name extends keyof typeof TONES>(
    tenant: Tenant,
    optionsByName: Record<Name, ParticipantOptions>,
  ) {
    const names = Object.keys(optionsByName) as Name[];
    const participants = await Promise.all(
      names.map((name) => this.participant(tenant, name, optionsByName[name])),
    );
    const { channel } = await tenant.rest('createChannel', {
      members: participants.map(({ identity }) => identity),
    });
    for (const [index, participant] of participants.entries()) {
      await participant.evaluate((app, [id, options]) => app.join(id, options), [
        channel.id,
        optionsByName[names[index]!].join ?? {},
      ] as const);
    }
    const callId = await participants[0]!.evaluate((app) => app.call.id);
    return {
      callId,
      participants,
      ...(Object.fromEntries(names.map((name, index) => [name, participants[index]])) as Record<
        Name,
        SdkParticipant
      >),
    };
  }

  /** A participant who joins a meeting by its link. `tenant` can be on another deployment than the meeting. */
  async joinByLink(
    tenant: Tenant,
    name: keyof typeof TONES,
    link: { code: string; domain: string },
    options: ParticipantOptions = {},
  ) {
    const participant = await this.participant(tenant, name, options);
    await participant.evaluate(
      async (app, { code, domain, options }) =>
        app.join((await app.client.directory.enterMeeting(code, domain)).id, options),
      { ...link, options: options.join ?? {} },
    );
    return participant;
  }

  /** Hangs up and closes every page, and returns their uncaught errors. */
  async clear() {
    const participants = this.participants.splice(0);
    await Promise.all(
      participants.map((participant) =>
        participant.page.evaluate('window.app?.client?.close()').finally(() => participant.close()),
      ),
    );
    return participants.flatMap(({ faults }) => faults);
  }

  async close() {
    await Promise.all([this.browser?.close(), this.site?.close()]);
  }
}

/** Waits until each sees all the others, and hears exactly those who are not `silent`. */
export async function everyPairHasMedia(participants: SdkParticipant[], silent: SdkParticipant[] = []) {
  await Promise.all(
    participants.map((participant) => {
      const others = participants.filter((other) => other !== participant);
      const faces = others.map(({ name }) => name).sort();
      const tones = others
        .filter((other) => !silent.includes(other))
        .map(({ name }) => TONES[name as keyof typeof TONES]);
      const wanted = JSON.stringify([faces, tones.sort((a, b) => a - b)]);
      return until(`${participant.name} has ${wanted}`, async () => {
        const actual = JSON.stringify(await Promise.all([participant.sees(), participant.hears()]));
        if (actual !== wanted) throw new Error(`${participant.name} has ${actual}`);
        return true;
      });
    }),
  );
}
