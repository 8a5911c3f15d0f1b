import type { NodeStatus } from '@carillon/protocol/internal';
import {
  chooseAddresses,
  domainOf,
  isLoopback,
  isPublic,
  mayConnect,
  type Settings,
  thisMachine,
} from '@carillon/service';
import { messageOf } from '../system/errors.js';
import { fail, ok, type CheckResult } from './finding.js';

const isRoutable = (address: string): boolean => mayConnect(address, { allow: [], loopback: false });

/** `site` is the address at which browsers reach the web app. An SFU's address must be at least as public. */
export function checkAnnouncedAddress(node: string, announced: string, site: string): CheckResult {
  const fix = `Set CARILLON_ANNOUNCED_ADDRESS there to the address at which browsers reach it. For one machine, that is ${site}.`;
  if (isLoopback(announced) && !isLoopback(site))
    return fail(`${node} announces ${announced}, which no other machine can reach.`, fix);
  if (!isRoutable(announced) && isRoutable(site))
    return fail(`${node} announces the private address ${announced} to the internet.`, fix);
  return ok(`${node} announces ${announced}.`);
}

export async function checkAddresses(settings: Settings, nodes: NodeStatus[]): Promise<CheckResult[]> {
  const machine = thisMachine();
  const sfus = nodes.flatMap(({ id, role, address }) => (role === 'sfu' && address ? [{ id, address }] : []));
  try {
    const own = (await chooseAddresses(settings, machine)).announced;
    const name = new URL(`http://${domainOf(settings)}`).hostname.replace(/^\[|\]$/g, '');
    const site = settings.CARILLON_DOMAIN && isPublic(settings) ? await machine.resolve(name) : own;
    return (sfus.length > 0 ? sfus : [{ id: 'An SFU here', address: own }]).map(({ id, address }) =>
      checkAnnouncedAddress(id, address, site),
    );
  } catch (error) {
    return [
      fail(
        messageOf(error),
        "Add the domain's A record, or correct CARILLON_DOMAIN or CARILLON_ANNOUNCED_ADDRESS.",
      ),
    ];
  }
}
