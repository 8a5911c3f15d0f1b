import { hash } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { decodeJwt } from 'jose';
import * as oauth from 'oauth4webapi';
import { Runtime } from '../../../platform/runtime.js';
import { type Claims, isVerified, mergeClaims } from './claims.js';
import { discoveryUrl, isMultiTenant, issuerOf, isExpectedIssuer } from './issuer.js';

const DEADLINE_MS = 10_000;
const DISCOVERY_LIFE_MS = 3_600_000;

/** Someone whom the provider has signed in. */
export interface SignIn {
  issuer: string;
  subject: string;
  multiTenant: boolean;
  claims: Claims;
}

interface Config {
  server: oauth.AuthorizationServer;
  client: oauth.Client;
  http: { signal: () => AbortSignal; [oauth.allowInsecureRequests]: boolean };
}

/**
 * All three are derived from the browser's secret ticket. So no replica stores anything, and someone who sees only the
 * URLs cannot complete the sign-in.
 */
function secretsOf(ticket: string): Record<'state' | 'nonce' | 'verifier', string> {
  const derive = (purpose: string): string => hash('sha256', `${purpose} ${ticket}`, 'base64url');
  return { state: derive('state'), nonce: derive('nonce'), verifier: derive('verifier') };
}

/**
 * In the order to try them. Google lists Basic, but does not undo its form-encoding (RFC 6749, section 2.3.1). Others list both,
 * and take only the one that the client was registered with.
 */
function authMethods(
  server: oauth.AuthorizationServer,
  secret?: string,
): [oauth.ClientAuth, oauth.ClientAuth?] {
  if (!secret) return [oauth.None()];
  const listed = server.token_endpoint_auth_methods_supported ?? ['client_secret_basic'];
  if (!listed.includes('client_secret_basic')) return [oauth.ClientSecretPost(secret)];
  if (!listed.includes('client_secret_post')) return [oauth.ClientSecretBasic(secret)];
  return [oauth.ClientSecretPost(secret), oauth.ClientSecretBasic(secret)];
}

/** Reads a copy of the body, and leaves it to oauth4webapi to report one that is not JSON. */
async function peek(response: Response): Promise<Record<string, unknown>> {
  const body: unknown = await response
    .clone()
    .json()
    .catch(() => undefined);
  return { ...(body as object) };
}

/** The operator's OpenID Connect provider, by the authorization code flow with PKCE. */
@Injectable()
export class SsoProvider {
  #cached: { config: Config; at: number } | undefined;

  constructor(private readonly runtime: Runtime) {}

  async urlFor(ticket: string): Promise<string> {
    const { server, client } = await this.#config();
    const { state, nonce, verifier } = secretsOf(ticket);
    const url = new URL(server.authorization_endpoint!);
    const parameters = {
      client_id: client.client_id,
      response_type: 'code',
      redirect_uri: this.#returnUrl.href,
      scope: 'openid email profile',
      state,
      nonce,
      code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    };
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
    return url.href;
  }

  async finish(ticket: string, query: string): Promise<SignIn> {
    const config = await this.#config();
    const { server, client } = config;
    try {
      const response = await this.#exchangeCode(config, ticket, query);
      const { id_token: idToken } = await peek(response);
      const { issuer, iss } = issuerOf(server.issuer, typeof idToken === 'string' ? decodeJwt(idToken) : {});
      const tokens = await oauth.processAuthorizationCodeResponse(
        { ...server, issuer: iss },
        client,
        response,
        {
          expectedNonce: secretsOf(ticket).nonce,
        },
      );
      const multiTenant = isMultiTenant(server.issuer);
      // A tenant that changes a token's claims must sign it with a key of its own, which the provider does not list.
      if (multiTenant) await oauth.validateApplicationLevelSignature(server, response, config.http);
      const token = oauth.getValidatedIdTokenClaims(tokens)!;
      const claims = await this.#withUserInfo(config, token, tokens.access_token);
      return { issuer, subject: token.sub, multiTenant, claims };
    } catch (error) {
      const refused = error instanceof oauth.AuthorizationResponseError;
      throw new CarillonError(
        'unauthenticated',
        refused ? 'The provider did not let you in.' : 'The sign-in could not be completed. Try again.',
        { cause: this.#logFailure(error), details: { reason: refused ? 'provider_refused' : 'incomplete' } },
      );
    }
  }

  get #returnUrl(): URL {
    return new URL(`${this.runtime.publicUrl}/sso`);
  }

  async #config(): Promise<Config> {
    const { CARILLON_OIDC_ISSUER: issuer, CARILLON_OIDC_CLIENT_ID: id } = this.runtime.settings;
    if (!issuer || !id) throw new CarillonError('forbidden', 'There is no single sign-on here.');
    if (this.#cached && performance.now() - this.#cached.at < DISCOVERY_LIFE_MS) return this.#cached.config;

    const configured = new URL(issuer);
    // The settings allow http on loopback alone.
    const insecure = configured.protocol === 'http:';
    const signal = (): AbortSignal => AbortSignal.timeout(DEADLINE_MS);
    try {
      const response = await fetch(discoveryUrl(configured), {
        headers: { accept: 'application/json' },
        redirect: 'manual',
        signal: signal(),
      });
      const named = String((await peek(response))['issuer']);
      if (response.ok && !isExpectedIssuer(configured, named))
        throw new Error(`The provider's issuer is ${named}, which is not CARILLON_OIDC_ISSUER.`);
      const server = await oauth.processDiscoveryResponse(URL.parse(named) ?? configured, response);
      oauth.checkProtocol(new URL(server.authorization_endpoint!), !insecure);
      const config = {
        server,
        client: { client_id: id },
        http: { signal, [oauth.allowInsecureRequests]: insecure },
      };
      this.#cached = { config, at: performance.now() };
      return config;
    } catch (error) {
      throw new CarillonError('unavailable', 'The sign-on provider does not answer.', {
        cause: this.#logFailure(error),
      });
    }
  }

  /**
   * Exchanges the code in `query` at the token endpoint. A request that fails client authentication does not use up the
   * code, so a second method can be tried.
   */
  async #exchangeCode({ server, client, http }: Config, ticket: string, query: string): Promise<Response> {
    const { state, verifier } = secretsOf(ticket);
    const callback = oauth.validateAuthResponse(server, client, new URLSearchParams(query), state);
    const request = (auth: oauth.ClientAuth): Promise<Response> =>
      oauth.authorizationCodeGrantRequest(
        server,
        client,
        auth,
        callback,
        this.#returnUrl.href,
        verifier,
        http,
      );
    const [preferred, other] = authMethods(server, this.runtime.settings.CARILLON_OIDC_CLIENT_SECRET);
    const response = await request(preferred);
    const { error } = await peek(response);
    return other && (response.status === 401 || error === 'invalid_client') ? request(other) : response;
  }

  /** Some providers put the profile in the ID token, and others give it, or its `email_verified`, only when asked. */
  async #withUserInfo(
    { server, client, http }: Config,
    token: oauth.IDToken,
    accessToken: string,
  ): Promise<Claims> {
    const complete = [this.runtime.settings.CARILLON_OIDC_IDENTITY_CLAIM, 'email'].every(
      (name) => name in token,
    );
    if (!server.userinfo_endpoint || (complete && isVerified(token) !== undefined)) return token;
    try {
      const response = await oauth.userInfoRequest(server, client, accessToken, http);
      return mergeClaims(token, await oauth.processUserInfoResponse(server, client, token.sub, response));
    } catch (error) {
      if (!complete) throw error;
      this.runtime.log.debug({ reason: (error as Error).message }, 'the provider gave no UserInfo');
      return token;
    }
  }

  /** Logs only the messages, because oauth4webapi's errors also hold tokens and codes. */
  #logFailure(fault: unknown): string {
    const { message, error, cause } = fault as Error & { error?: string };
    const reason = [message, error, cause instanceof Error && cause.message]
      .filter(Boolean)
      .join(': ')
      .slice(0, 500);
    this.runtime.log.warn({ reason }, 'single sign-on failed');
    return reason;
  }
}
