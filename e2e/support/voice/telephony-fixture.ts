import twilio from 'twilio';
import type { FleetClient } from '../fleet-client.ts';
import { Fleet, type FleetOptions, LONG_LIFESPANS } from '../fleet.ts';
import { SharedFleet } from '../shared-fleet.ts';
import { someone, type Tenant } from '../tenant.ts';
import { until } from '../until.ts';
import { Application, type Handler, type Hook, type Params } from './application.ts';
import { readWav } from './audio.ts';

/** Keeps a TwiML call open until a test ends it. */
export const WAIT = '<Pause length="100"/>';

/** The official `twilio` client, pointed at Carillon as docs/twilio.md says. */
export function twilioClient({ keys, origin }: Tenant) {
  const client = twilio(keys.account_sid, keys.auth_token);
  client.api.baseUrl = origin;
  return client;
}

/** A fleet with a voice node, and a customer's TwiML web server. The callers and callees that it makes send no media. */
export class TelephonyFixture<Servers extends FleetClient = Fleet> {
  readonly fleet: Servers;
  readonly app: Application;
  readonly client: ReturnType<typeof twilioClient>;

  private constructor(fleet: Servers, app: Application) {
    this.fleet = fleet;
    this.app = app;
    this.client = twilioClient(fleet.tenant);
  }

  /** On servers of its own. */
  static async start({ env, ...options }: FleetOptions = {}) {
    return TelephonyFixture.on(
      await Fleet.start({ voices: ['v'], ...options, env: { ...LONG_LIFESPANS, ...env } }),
    );
  }

  static async shared() {
    return TelephonyFixture.on(await SharedFleet.join());
  }

  private static async on<Servers extends FleetClient>(fleet: Servers) {
    return new TelephonyFixture(fleet, await Application.start(fleet.tenant.keys.auth_token));
  }

  get tenant() {
    return this.fleet.tenant;
  }

  hook = (answer?: Handler | string | Buffer) => this.app.hook(answer);

  /** Creates a TwiML application whose voice URL serves `answer`, with a status callback. */
  async application(answer: Handler | string | Hook, options: object = {}) {
    const voice = typeof answer === 'object' ? answer : this.hook(answer);
    const status = this.hook();
    const { sid } = await this.client.applications.create({
      voiceUrl: voice.url,
      statusCallback: status.url,
      ...options,
    });
    return { sid, voice, status };
  }

  /** A new user calls a new application. */
  async connect(
    answer: Handler | string | Hook,
    { params, origin, ...options }: { params?: Params; origin?: string; [option: string]: unknown } = {},
  ) {
    const application = await this.application(answer, options);
    const wire = await this.tenant.wire(someone('caller'), {
      outgoingApplicationSid: application.sid,
      origin,
    });
    const { call, leg_id } = await wire.rpc('calls.connect', { params });
    return {
      ...application,
      wire,
      applicationSid: application.sid,
      sid: leg_id!,
      callId: call.id,
      press: (digits: string) => wire.rpc('calls.send_digits', { call_id: call.id, digits }),
      hangUp: () => wire.rpc('calls.hangup', { call_id: call.id }),
      ended: () => application.status.asked({ CallSid: leg_id! }),
    };
  }

  /** A user who can be rung. */
  async callee(name: string) {
    const wire = await this.tenant.wire(someone(name));
    const rung = async () => (await wire.event('call.incoming')).call.id;
    return Object.assign(wire, {
      rung,
      answer: async () => (await wire.rpc('calls.join', { call_id: await rung() })).leg_id!,
      reject: async () => wire.rpc('calls.reject', { call_id: await rung() }),
      hangUp: async () => wire.rpc('calls.hangup', { call_id: await rung() }),
      press: async (digits: string) => wire.rpc('calls.send_digits', { call_id: await rung(), digits }),
    });
  }

  /** Waits until a TwiML call is in an activity, for example so that digits are not sent before its `<Gather>`. */
  waitForActivity(sid: string, activity: string, script = 'main') {
    return until(`${sid} is in ${activity}`, async () => {
      const [{ state }] = await this.fleet.sql('SELECT state FROM lines WHERE sid = $1', [sid]);
      return state[script]?.activity?.is === activity && state[script].activity;
    });
  }

  waitForStatus(sid: string, status: string) {
    return until(`${sid} is ${status}`, async () => (await this.client.calls(sid).fetch()).status === status);
  }

  async alerts(sid: string) {
    const found = await this.client.calls(sid).notifications.list();
    return found.map(({ errorCode, messageText }) => `${errorCode} ${messageText}`).reverse();
  }

  download(url: string, headers: Record<string, string> = {}) {
    const { account_sid, auth_token } = this.tenant.keys;
    return fetch(url, {
      headers: { authorization: `Basic ${btoa(`${account_sid}:${auth_token}`)}`, ...headers },
    });
  }

  /** A recording's channels. */
  async recording(url: string) {
    const response = await this.download(url);
    if (!response.ok) throw new Error(await response.text());
    return readWav(Buffer.from(await response.arrayBuffer()));
  }

  /** Returns the faults that no test may cause: requests with a wrong signature, and errors in the servers' logs. */
  async close() {
    const faults = [...this.app.forged, ...(await this.fleet.errors())];
    // Ending a call on the shared fleet sends its status callback, so the application closes last.
    await this.fleet.close().finally(() => this.app.close());
    return faults;
  }
}
