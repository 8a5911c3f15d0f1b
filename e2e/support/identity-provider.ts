import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';

const CLIENT = { client_id: 'carillon', client_secret: 'a secret with spaces & signs' };

export type Claims = { sub: string } & Record<string, unknown>;

/** The certified `oidc-provider`, with a login page that needs no typing. */
export class IdentityProvider {
  /** The claims of whoever signs in next. Unset: the sign-in is cancelled. */
  person: Claims | undefined;
  issuer = '';
  private readonly server = createServer();

  static async start(carillon: string) {
    const own = new IdentityProvider();
    await once(own.server.listen(0, '127.0.0.1'), 'listening');
    own.issuer = `http://127.0.0.1:${(own.server.address() as AddressInfo).port}`;
    const { privateKey } = await generateKeyPair('RS256', { extractable: true });
    const provider = new Provider(own.issuer, {
      clients: [{ ...CLIENT, redirect_uris: [`${carillon}/sso`] }],
      jwks: { keys: [await exportJWK(privateKey)] },
      cookies: { keys: ['for tests'] },
      claims: { email: ['email', 'email_verified'], profile: ['name'] },
      features: { devInteractions: { enabled: false } },
      pkce: { required: () => true },
      ttl: { Interaction: 600, Session: 600, Grant: 600, AccessToken: 600, IdToken: 600 },
      findAccount: (_: unknown, accountId: string) => ({ accountId, claims: () => own.person! }),
    });
    async function interact(request: IncomingMessage, response: ServerResponse) {
      if (!own.person) return provider.interactionFinished(request, response, { error: 'access_denied' });
      const grant = new provider.Grant({ accountId: own.person.sub, clientId: CLIENT.client_id });
      grant.addOIDCScope('openid email profile');
      return provider.interactionFinished(request, response, {
        login: { accountId: own.person.sub },
        consent: { grantId: await grant.save() },
      });
    }
    const serve = provider.callback();
    own.server.on(
      'request',
      (request, response) =>
        void (request.url!.startsWith('/interaction/') ? interact : serve)(request, response),
    );
    return own;
  }

  get settings() {
    return {
      CARILLON_OIDC_ISSUER: this.issuer,
      CARILLON_OIDC_CLIENT_ID: CLIENT.client_id,
      CARILLON_OIDC_CLIENT_SECRET: CLIENT.client_secret,
      CARILLON_OIDC_NAME: 'Example ID',
    };
  }

  /** Follows the provider's redirects like a new browser, and returns the query of the redirect back. */
  async visit(start: string, person: Claims | undefined) {
    this.person = person;
    const cookies = new Map<string, string>();
    let url = new URL(start);
    while (url.origin === this.issuer) {
      const response = await fetch(url, {
        redirect: 'manual',
        headers: { cookie: [...cookies.values()].join('; ') },
      });
      for (const line of response.headers.getSetCookie())
        cookies.set(line.split('=')[0]!, line.split(';')[0]!);
      if (!response.headers.has('location')) throw new Error(await response.text());
      url = new URL(response.headers.get('location')!, url);
    }
    return url.search;
  }

  close() {
    this.server.close().closeAllConnections();
  }
}
