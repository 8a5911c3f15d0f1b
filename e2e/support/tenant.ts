import { randomBytes } from 'node:crypto';
import { type ClientOptions, connect } from '@carillon/client';
import { readCredentials } from '@carillon/infra';
import { type RouteInput, type RouteName, type RouteOutput, ROUTES } from '@carillon/protocol';
import twilio from 'twilio';
import { Wire } from './wire.ts';

const { AccessToken } = twilio.jwt;

export interface Keys {
  account_sid: string;
  auth_token: string;
  api_key: string;
  api_secret: string;
}

export interface TokenOptions {
  ttl?: number;
  room?: string;
  incomingAllow?: boolean;
  pushCredentialSid?: string;
  outgoingApplicationSid?: string;
  outgoingApplicationParams?: object;
  /** Carillon's own grant. */
  carillon?: object;
}

/** An identity that no other test has used. */
export function someone(name: string) {
  return `${name}-${randomBytes(3).toString('hex')}`;
}

/** An account, as an integrator uses it: tokens from the official `twilio` package, REST and sockets. */
export class Tenant {
  readonly keys: Keys;
  readonly origin: string;
  private readonly opened: { close(): unknown }[] = [];

  constructor(keys: Keys, origin: string) {
    this.keys = keys;
    this.origin = origin;
  }

  /** The first account of the deployment in a data folder. */
  static at(dataDir: string, origin: string) {
    return new Tenant(readCredentials(dataDir), origin);
  }

  token(identity: string, { ttl = 3600, room, incomingAllow = true, carillon, ...voice }: TokenOptions = {}) {
    const { account_sid, api_key, api_secret } = this.keys;
    const token = new AccessToken(account_sid, api_key, api_secret, { identity, ttl });
    token.addGrant(
      room ? new AccessToken.VideoGrant({ room }) : new AccessToken.VoiceGrant({ incomingAllow, ...voice }),
    );
    if (carillon) token.addGrant({ key: 'carillon', toPayload: () => carillon });
    return token.toJwt();
  }

  /** A socket that has not said hello. */
  async socket(origin = this.origin) {
    const wire = await Wire.open(origin);
    this.opened.push(wire);
    return wire;
  }

  async wire(identity: string, options: TokenOptions & { device?: string; origin?: string } = {}) {
    const wire = await this.socket(options.origin);
    await wire.rpc('auth.hello', {
      token: this.token(identity, options),
      device_id: options.device?.padEnd(16, '-'),
    });
    return Object.assign(wire, { identity });
  }

  /** A socket for each name, each as a new user. */
  wires<const Names extends string[]>(...names: Names) {
    type Named = Awaited<ReturnType<Tenant['wire']>>;
    return Promise.all(names.map((name) => this.wire(someone(name)))) as Promise<{
      [Index in keyof Names]: Named;
    }>;
  }

  /** The SDK, in this process and so without media. */
  async sdk(identity: string, options: Partial<ClientOptions> = {}) {
    const client = await connect({ url: this.origin, token: () => this.token(identity), ...options });
    this.opened.push(client);
    return client;
  }

  async http(method: string, path: string, init: { body?: string; headers?: Record<string, string> } = {}) {
    const authorization = `Basic ${btoa(`${this.keys.api_key}:${this.keys.api_secret}`)}`;
    const response = await fetch(this.origin + path, {
      method,
      body: init.body,
      headers: { authorization, ...init.headers },
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  /** Calls a route by its name, and returns the status, headers and body. */
  route(name: RouteName, input: object = {}, headers: Record<string, string> = {}) {
    const { method, path } = ROUTES[name];
    const rest: Record<string, unknown> = JSON.parse(JSON.stringify(input));
    const url = path.replace(/:(\w+)/g, (_, key: string) => {
      const value = encodeURIComponent(String(rest[key]));
      delete rest[key];
      return value;
    });
    if (method !== 'GET' && method !== 'DELETE')
      return this.http(method, url, { body: JSON.stringify(rest), headers });
    return this.http(method, `${url}?${new URLSearchParams(rest as Record<string, string>)}`, { headers });
  }

  async rest<Name extends RouteName>(name: Name, input?: RouteInput<Name>) {
    const { status, body } = await this.route(name, input);
    if (status >= 300) throw new Error(`${name}: ${status} ${JSON.stringify(body)}`);
    return ROUTES[name].output.parse(body) as RouteOutput<Name>;
  }

  async close() {
    await Promise.all(this.opened.splice(0).map((thing) => Promise.resolve(thing.close())));
  }
}
