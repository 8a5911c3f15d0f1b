// What follows from who can reach a deployment.
import { isLoopback, isLoopbackName } from '../outbound/address-guard.js';
import type { Settings } from './schema.js';

/** A proxy in front opens a deployment as much as a public address does. */
export function onLoopbackAlone({ CARILLON_HOST, CARILLON_TRUSTED_PROXIES }: Settings): boolean {
  return isLoopback(CARILLON_HOST) && CARILLON_TRUSTED_PROXIES === 0;
}

export function domainOf({ CARILLON_DOMAIN, CARILLON_PORT }: Settings): string {
  return CARILLON_DOMAIN ?? `localhost:${CARILLON_PORT}`;
}

export function originOf(domain: string): string {
  return `${isLoopbackName(domain) ? 'http' : 'https'}://${domain}`;
}

/** With no slash at its end. */
export function publicUrlOf(settings: Settings): string {
  return settings.CARILLON_PUBLIC_URL ?? originOf(domainOf(settings));
}

export function isPublic(settings: Settings): boolean {
  return !onLoopbackAlone(settings) || !isLoopbackName(domainOf(settings));
}

/**
 * What visitors may do. Both are off in public: whoever signs up chooses an identity that an integrator might later
 * give to someone else, and whoever starts a meeting spends the operator's bandwidth.
 */
export function visitorAccess(settings: Settings): { signUp: boolean; guestHosts: boolean } {
  const local = !isPublic(settings);
  return {
    signUp: settings.CARILLON_SIGN_UP ?? local,
    guestHosts: settings.CARILLON_GUEST_MEETINGS && (settings.CARILLON_GUEST_HOSTS ?? local),
  };
}
