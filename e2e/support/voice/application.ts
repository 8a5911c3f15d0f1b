import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import twilio from 'twilio';
import { until } from '../until.ts';

export type Params = Record<string, string>;
export type Reply = string | Buffer | { toString(): string } | undefined;
export type Handler = (params: Params, response: ServerResponse, hook: Hook) => Reply | Promise<Reply>;

/** One URL of an application, and the requests that it has had. */
export class Hook {
  readonly requests: Params[] = [];
  readonly headers: (IncomingHttpHeaders & { method?: string })[] = [];
  readonly path = `/${randomBytes(5).toString('hex')}`;
  readonly url: string;
  readonly handler: Handler;

  constructor(origin: string, handler: Handler) {
    this.url = origin + this.path;
    this.handler = handler;
  }

  /** Waits for the first request that has these parameters. */
  asked(wanted: Params = {}) {
    const fits = (params: Params) => Object.entries(wanted).every(([name, value]) => params[name] === value);
    return until(`a request has ${JSON.stringify(wanted)}`, () => {
      const found = this.requests.find(fits);
      if (!found) throw new Error(`It has had ${JSON.stringify(this.requests)}`);
      return found;
    });
  }

  values(name: string) {
    return this.requests.map((params) => params[name]);
  }
}

/** A customer's web server. It refuses any request whose signature Twilio's own validator refuses. */
export class Application {
  readonly forged: string[] = [];
  authTokens: string[] = [];
  private origin = '';
  private readonly hooks = new Map<string, Hook>();
  private readonly server = createServer((request, response) => {
    void text(request).then(async (body) => {
      const url = new URL(this.origin + request.url);
      const form = Object.fromEntries(new URLSearchParams(body));
      const signature = String(request.headers['x-twilio-signature']);
      const hook = this.hooks.get(url.pathname);
      const signed = this.authTokens.some((token) =>
        twilio.validateRequest(token, signature, this.origin + request.url, form),
      );
      if (!signed) this.forged.push(url.href);
      if (!signed || !hook) return response.writeHead(signed ? 404 : 403).end();
      const params = { ...Object.fromEntries(url.searchParams), ...form };
      hook.requests.push(params);
      hook.headers.push({ ...request.headers, method: request.method });
      response.setHeader('content-type', 'text/xml');
      const reply = await hook.handler(params, response, hook);
      return response.end(Buffer.isBuffer(reply) ? reply : reply?.toString());
    });
  });

  static async start(authToken: string) {
    const application = new Application();
    application.authTokens.push(authToken);
    await once(application.server.listen(0, '127.0.0.1'), 'listening');
    application.origin = `http://127.0.0.1:${(application.server.address() as AddressInfo).port}`;
    return application;
  }

  /** Adds a URL. A string is served as the verbs of a TwiML document. */
  hook(answer: Handler | string | Buffer = '') {
    const fixed = typeof answer === 'string' ? twiml(answer) : answer;
    const hook = new Hook(this.origin, typeof fixed === 'function' ? fixed : () => fixed);
    this.hooks.set(hook.path, hook);
    return hook;
  }

  close() {
    this.server.close().closeAllConnections();
  }
}

export function twiml(verbs: string) {
  return `<Response>${verbs}</Response>`;
}
