import ipaddr from 'ipaddr.js';

/** Whether `text` is an IP address or a CIDR range. */
export function isAddressRange(text: string): boolean {
  return ipaddr.isValid(text) || ipaddr.isValidCIDR(text);
}

export function isLoopback(address: string): boolean {
  return ipaddr.process(address).range() === 'loopback';
}

/** Takes a URL's host, which may have a port. It does no DNS lookup. */
export function isLoopbackName(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/.test(host);
}

function matches(address: ipaddr.IPv4 | ipaddr.IPv6, range: string): boolean {
  const [base, bits] = range.includes('/') ? ipaddr.parseCIDR(range) : [ipaddr.process(range), undefined];
  return base.kind() === address.kind() && address.match(base, bits ?? (base.kind() === 'ipv4' ? 32 : 128));
}

/** Each of `ranges` is an address or a CIDR range. An IPv4-mapped IPv6 address counts as IPv4. */
export function isWithin(address: string, ranges: readonly string[]): boolean {
  return ranges.some((range) => matches(ipaddr.process(address), range));
}
