import { join } from 'node:path';
import type { ClientOptions, Delegate, JoinOptions } from '@carillon/client';
import type { Browser } from 'playwright-core';
import { launchChromium, type LaunchOptions, Participant, type Senses } from './chromium.ts';
import type { App } from './sdk-page/main.ts';
import { servePage } from './serve-page.ts';
import { someone, type Tenant } from './tenant.ts';
import { until } from './until.ts';

declare const app: App;

export const TONES = { ada: 400, ben: 700, cy: 1100, di: 1500 };

type HandlerName = NonNullable<Delegate['webRtc']>['handlerName'];

export interface Role extends Partial<Senses> {
  client?: Partial<ClientOptions>;
  join?: JoinOptions;
  /** The WebRTC stack, in place of the one that is detected. */
  handlerName?: HandlerName;
  /** The URL of another build of the page, such as one with a release's SDK. */
  url?: string;
}

/** A participant whose page is the bare SDK. */
export class Actor extends Participant {
  name = '';
  identity = '';

  /** Runs in the page, so it can use nothing from outside itself but `arg`. */
  act<Result, Arg>(script: (app: App, arg: Arg) => Result, arg?: Arg) {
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
export class Stage {
  /** Run in each page before its own. */
  readonly scripts: (() => void)[] = [];
  private readonly actors: Actor[] = [];
  private browser!: Browser;
  private site!: Awaited<ReturnType<typeof servePage>>;

  static async start(options?: LaunchOptions) {
    const stage = new Stage();
    [stage.browser, stage.site] = await Promise.all([
      launchChromium(options),
      servePage(join(import.meta.dirname, 'sdk-page')),
    ]);
    return stage;
  }

  /** Of the page that runs the SDK, for another browser to open. */
  get url() {
    return this.site.url;
  }

  /** A page that has not signed in. */
  async page(name: keyof typeof TONES, role: Role, identity: string, url = this.site.url) {
    const actor = new Actor(
      await Participant.newPage(this.browser, { tone: TONES[name], ...role }, { width: 1300, height: 760 }),
    );
    this.actors.push(Object.assign(actor, { name, identity }));
    for (const script of this.scripts) await actor.page.addInitScript(script);
    await actor.page.goto(url);
    return actor;
  }

  async actor(tenant: Tenant, name: keyof typeof TONES, role: Role = {}, identity = someone(name)) {
    const actor = await this.page(name, role, identity, role.url);
    await actor.act((app, options) => app.connect(options), {
      url: tenant.origin,
      token: tenant.token(identity),
      delegate: { webRtc: role.handlerName && { handlerName: role.handlerName } },
      ...role.client,
    });
    return actor;
  }

  /** A group call, which the cast joins in order. */
  async meeting<Name extends keyof typeof TONES>(tenant: Tenant, roles: Record<Name, Role>) {
    const names = Object.keys(roles) as Name[];
    const cast = await Promise.all(names.map((name) => this.actor(tenant, name, roles[name])));
    const { channel } = await tenant.rest('createChannel', { members: cast.map(({ identity }) => identity) });
    for (const [index, actor] of cast.entries()) {
      await actor.act((app, [id, options]) => app.join(id, options), [
        channel.id,
        roles[names[index]!].join ?? {},
      ] as const);
    }
    const callId = await cast[0]!.act((app) => app.call.id);
    return {
      callId,
      cast,
      ...(Object.fromEntries(names.map((name, index) => [name, cast[index]])) as Record<Name, Actor>),
    };
  }

  /** Someone who joins a meeting by its link, from whichever deployment. */
  async guest(
    tenant: Tenant,
    name: keyof typeof TONES,
    link: { code: string; domain: string },
    role: Role = {},
  ) {
    const actor = await this.actor(tenant, name, role);
    await actor.act(
      async (app, { code, domain, options }) =>
        app.join((await app.client.directory.enterMeeting(code, domain)).id, options),
      { ...link, options: role.join ?? {} },
    );
    return actor;
  }

  /** Everyone hangs up and goes. Gives the uncaught errors of their pages. */
  async clear() {
    const actors = this.actors.splice(0);
    await Promise.all(
      actors.map((actor) => actor.page.evaluate('window.app?.client?.close()').finally(() => actor.close())),
    );
    return actors.flatMap(({ faults }) => faults);
  }

  async close() {
    await Promise.all([this.browser?.close(), this.site?.close()]);
  }
}

/** Waits until each sees all the others, and hears exactly those who are not `silent`. */
export async function everyPairHasMedia(cast: Actor[], silent: Actor[] = []) {
  await Promise.all(
    cast.map((actor) => {
      const others = cast.filter((other) => other !== actor);
      const faces = others.map(({ name }) => name).sort();
      const tones = others
        .filter((other) => !silent.includes(other))
        .map(({ name }) => TONES[name as keyof typeof TONES]);
      const wanted = JSON.stringify([faces, tones.sort((a, b) => a - b)]);
      return until(`${actor.name} has ${wanted}`, async () => {
        const actual = JSON.stringify(await Promise.all([actor.sees(), actor.hears()]));
        if (actual !== wanted) throw new Error(`${actor.name} has ${actual}`);
        return true;
      });
    }),
  );
}
