import { hash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import type { Claims } from './identity-provider.ts';

const CLIENT = { id: '1234-abc.apps.example.com', secret: 'GOCSPX-a_secret~8Q.' };

type Reply = [status: number, body: object];

/**
 * A stand-in for Google at its root, and for Entra below `/<tenant>/v2.0`, written from their discovery documents and manuals.
 * Both advertise Basic authentication. Google does not decode its form-encoding, and Entra never sends
 * `email_verified`.
 */
export class HostedProvider {
  origin = '';
  /** How each request for tokens sent the secret. */
  readonly authentications: ('basic' | 'post')[] = [];
  /** Refuses a secret in the body, like a provider at which the client was registered for Basic. */
  onlyBasic = false;
  /** Signs ID tokens with an unpublished key, like an Entra tenant that maps claims. */
  customKey = false;
  /** The claims that the UserInfo endpoint returns. Unset: it answers 503. */
  userInfo: Claims | undefined;
  private readonly grants = new Map<string, { request: URLSearchParams; claims: Claims }>();
  private readonly keys = generateKeyPair('RS256');
  private readonly server = createServer((request, response) => {
    void this.answer(request).then(([status, body]) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body)),
    );
  });

  static async start() {
    const own = new HostedProvider();
    await once(own.server.listen(0, '127.0.0.1'), 'listening');
    own.origin = `http://127.0.0.1:${(own.server.address() as AddressInfo).port}`;
    return own;
  }

  /** Entra's issuer if there is a tenant, and otherwise Google's. */
  issuer(tenant?: string) {
    return tenant ? `${this.origin}/${tenant}/v2.0` : this.origin;
  }

  settings(tenant?: string) {
    return {
      CARILLON_OIDC_ISSUER: this.issuer(tenant),
      CARILLON_OIDC_CLIENT_ID: CLIENT.id,
      CARILLON_OIDC_CLIENT_SECRET: CLIENT.secret,
    };
  }

  /** Signs a person in at the authorization URL, and returns the query of the redirect back. */
  visit(start: string, claims: Claims) {
    const [request, code] = [new URL(start).searchParams, randomUUID()];
    this.grants.set(code, { request, claims });
    return `?${new URLSearchParams({ code, state: request.get('state')!, session_state: randomUUID() }).toString()}`;
  }

  close() {
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage): Promise<Reply> {
    if (request.url === '/token') return this.token(request);
    if (request.url === '/keys') return [200, { keys: [await exportJWK((await this.keys).publicKey)] }];
    if (request.url === '/userinfo') return this.userInfo ? [200, this.userInfo] : [503, {}];
    const path = /^(?:\/([^/]+)\/v2\.0)?\/\.well-known\/openid-configuration$/.exec(request.url!);
    if (!path) return [404, {}];
    const document = {
      issuer: this.issuer(path[1]?.replace(/^(common|organizations)$/, '{tenantid}')),
      authorization_endpoint: `${this.origin}/authorize`,
      token_endpoint: `${this.origin}/token`,
      jwks_uri: `${this.origin}/keys`,
      userinfo_endpoint: `${this.origin}/userinfo`,
      token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
      id_token_signing_alg_values_supported: ['RS256'],
    };
    return [200, document];
  }

  private knowsClient(form: URLSearchParams, authorization: string | undefined) {
    this.authentications.push(authorization ? 'basic' : 'post');
    if (!authorization)
      return (
        !this.onlyBasic && form.get('client_id') === CLIENT.id && form.get('client_secret') === CLIENT.secret
      );
    const pair = atob(authorization.replace('Basic ', ''));
    return (this.onlyBasic ? decodeURIComponent(pair) : pair) === `${CLIENT.id}:${CLIENT.secret}`;
  }

  private async token(request: IncomingMessage): Promise<Reply> {
    const form = new URLSearchParams(await text(request));
    if (!this.knowsClient(form, request.headers.authorization)) return [401, { error: 'invalid_client' }];
    const grant = this.grants.get(form.get('code')!);
    this.grants.delete(form.get('code')!);
    if (
      grant?.request.get('code_challenge') !== hash('sha256', form.get('code_verifier')!, 'base64url') ||
      grant.request.get('redirect_uri') !== form.get('redirect_uri')
    )
      return [400, { error: 'invalid_grant' }];
    const iss = this.issuer(grant.claims.tid as string | undefined);
    const idToken = await new SignJWT({
      iss,
      aud: CLIENT.id,
      nonce: grant.request.get('nonce'),
      ...grant.claims,
    })
      .setProtectedHeader({ alg: 'RS256' })
      .setIssuedAt()
      .setExpirationTime('1h')
      .sign((await (this.customKey ? generateKeyPair('RS256') : this.keys)).privateKey);
    return [200, { token_type: 'Bearer', access_token: randomUUID(), expires_in: 3599, id_token: idToken }];
  }
}
