// A deployment's public address, and the defaults that depend on whether other machines can reach it.
import { isLoopback, isLoopbackName } from '../net/ip.js';
import type { Settings } from './schema.js';

/** False behind a proxy, which exposes a server that listens on loopback. */
export function isLoopbackOnly({ CARILLON_HOST, CARILLON_TRUSTED_PROXIES }: Settings): boolean {
  return isLoopback(CARILLON_HOST) && CARILLON_TRUSTED_PROXIES === 0;
}

export function domainOf({ CARILLON_DOMAIN, CARILLON_PORT }: Settings): string {
  return CARILLON_DOMAIN ?? `localhost:${CARILLON_PORT}`;
}

export function originOf(domain: string): string {
  return `${isLoopbackName(domain) ? 'http' : 'https'}://${domain}`;
}

/** Has no trailing slash. */
export function publicUrlOf(settings: Settings): string {
  return settings.CARILLON_PUBLIC_URL ?? originOf(domainOf(settings));
}

export function isPublic(settings: Settings): boolean {
  return !isLoopbackOnly(settings) || !isLoopbackName(domainOf(settings));
}

/**
 * What visitors may do. Both default to off in a public deployment: whoever signs up takes an identity that an
 * integrator might later give to someone else, and whoever starts a meeting uses the operator's bandwidth.
 */
export function visitorAccess(settings: Settings): { signUp: boolean; guestHosts: boolean } {
  const local = !isPublic(settings);
  return {
    signUp: settings.CARILLON_SIGN_UP ?? local,
    guestHosts: settings.CARILLON_GUEST_MEETINGS && (settings.CARILLON_GUEST_HOSTS ?? local),
  };
}
