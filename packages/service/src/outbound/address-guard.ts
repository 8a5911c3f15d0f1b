import ipaddr from 'ipaddr.js';
import { isWithin } from '../net/ip.js';

export interface AddressPolicy {
  /** Addresses and CIDR ranges that the operator allows although they are not public. */
  allow: readonly string[];
  loopback: boolean;
}

/** The SSRF check for an address that a user supplied. Only public unicast addresses pass by default. */
export function mayConnect(text: string, policy: AddressPolicy): boolean {
  const address = ipaddr.process(text);
  if (isWithin(text, policy.allow)) return true;
  if (address.range() === 'loopback') return policy.loopback;
  // Global unicast is 2000::/3 (RFC 4291). ipaddr.js counts unassigned IPv6 space as unicast too.
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || isWithin(text, ['2000::/3']));
}
