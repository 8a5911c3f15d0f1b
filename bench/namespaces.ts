// A small network of hosts on one bridge. It lives inside a network namespace of its own, so no packet can leave it.
import { execFileSync, spawnSync } from 'node:child_process';
import { ensureChromium, ensureNatsServer, ensureWorker } from '@carillon/infra';
import { parseSettings, type Settings } from '@carillon/service';
import { makeTemplate } from '../e2e/support/database-template.ts';

const ONE_PACKET_BYTES = 1500;
export const HUB = '10.77.0.1';

const INSIDE = 'BENCH_INSIDE_NAMESPACE';

export function sh(line: string, input?: string) {
  return execFileSync('sh', ['-ec', line], { encoding: 'utf8', input });
}

/**
 * Runs this script again in new network and mount namespaces, which vanish when it ends. Returns only inside them.
 * Nothing can be fetched from there, so it first gets the servers, Chromium and the script's other `programs`.
 */
export async function enterOwnNetwork(...programs: ((settings: Settings) => Promise<unknown>)[]) {
  if (process.env[INSIDE]) {
    sh('mkdir -p /run/netns; mount -t tmpfs netns /run/netns; ip link set lo up');
    sh(
      `ip link add hub type bridge; ip addr add ${HUB}/24 dev hub; ip link set hub up; ip route add default dev hub`,
    );
    return;
  }
  if (process.getuid?.() !== 0 || spawnSync('sh', ['-c', 'command -v ip && command -v nft']).status !== 0) {
    console.error('This needs root, and: apt-get install iproute2 nftables');
    process.exit(1);
  }
  const settings = parseSettings(process.env);
  for (const ensure of [ensureWorker, ensureNatsServer, ensureChromium, ...programs]) await ensure(settings);
  const removeTemplate = await makeTemplate();
  const { status } = spawnSync('unshare', ['--net', '--mount', process.execPath, ...process.argv.slice(1)], {
    stdio: 'inherit',
    env: { ...process.env, [INSIDE]: '1' },
  });
  removeTemplate?.();
  process.exit(status ?? 1);
}

export class Host {
  readonly address: string;
  /** A prefix that runs a command on this host. */
  readonly wrapper: string[];

  constructor(name: string, number: number) {
    this.address = `10.77.0.${number}`;
    this.wrapper = ['ip', 'netns', 'exec', name];
    sh(
      `ip netns add ${name}; ip link add to-${name} type veth peer name eth0 netns ${name}; ip link set to-${name} master hub up`,
    );
    sh(
      `ip -n ${name} addr add ${this.address}/24 dev eth0; ip -n ${name} link set eth0 up; ip -n ${name} link set lo up`,
    );
    sh(`ip -n ${name} route add default via ${HUB}`);
  }

  /** Limits the media that this host sends to browsers, with a queue that holds at least one packet. */
  narrow(kbps: number, queueMs: number) {
    const tc = (line: string) => sh(`${this.wrapper.join(' ')} tc ${line}`);
    if (!tc('qdisc show dev eth0').includes('htb')) tc('qdisc add dev eth0 root handle 1: htb');
    tc(`class replace dev eth0 parent 1: classid 1:2 htb rate ${kbps}kbit burst 4kb quantum 1500`);
    tc(
      `qdisc replace dev eth0 parent 1:2 handle 2: bfifo limit ${Math.max(ONE_PACKET_BYTES, (kbps * queueMs) / 8)}`,
    );
    this.filter({ outgoing: 'udp sport 20000-20999 meta priority set 1:2' });
  }

  /** Replaces the host's packet filter. With no rules, everything passes. */
  filter({ incoming = '', outgoing = '' }: { incoming?: string; outgoing?: string } = {}) {
    const chain = (hook: string, rule: string) =>
      `chain ${hook} {\ntype filter hook ${hook} priority 0\n${rule}\n}`;
    sh(
      `${this.wrapper.join(' ')} nft -f -`,
      `flush ruleset\ntable ip faults {\n${chain('input', incoming)}\n${chain('output', outgoing)}\n}\n`,
    );
  }
}
