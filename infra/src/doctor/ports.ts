import type { Settings } from '@carillon/service';
import { localOrigin, probe } from '../launcher/readiness.js';
import { messageOf } from '../system/errors.js';
import { requireFree } from '../system/ports.js';
import { fail, ok, type CheckResult, warn } from './finding.js';

const RANGES = [
  'CARILLON_RTC_PORTS',
  'CARILLON_PIPE_PORTS',
  'CARILLON_FEDERATION_PORTS',
  'CARILLON_SIP_RTP_PORTS',
] as const;

function checkRanges(settings: Settings): CheckResult[] {
  const { CARILLON_RTC_PORTS: rtc, CARILLON_SFU_NODES, CARILLON_SFU_WORKERS } = settings;
  const [ports, workers] = [rtc.max - rtc.min + 1, CARILLON_SFU_NODES * CARILLON_SFU_WORKERS];
  const overlaps = RANGES.flatMap((name, index) =>
    RANGES.slice(index + 1)
      .filter(
        (other) => settings[name].min <= settings[other].max && settings[other].min <= settings[name].max,
      )
      .map((other) =>
        warn(
          `${name} and ${other} overlap, so a firewall cannot tell them apart.`,
          'Give each a range of its own.',
        ),
      ),
  );
  return ports < workers
    ? [fail(`${workers} workers share ${ports} ports.`, 'Widen CARILLON_RTC_PORTS.'), ...overlaps]
    : overlaps;
}

export async function checkPorts(settings: Settings): Promise<CheckResult[]> {
  const { CARILLON_PORT: port, CARILLON_HOST: host, CARILLON_RTC_PORTS: rtc } = settings;
  const problems = checkRanges(settings);
  const ours =
    (await probe(`${localOrigin(settings)}/v1/config`)) === 200 &&
    (await probe(`${localOrigin(settings)}/healthz`)) === 200;
  if (!ours) {
    await requireFree('CARILLON_PORT', port, host).catch((error: unknown) =>
      problems.push(
        fail(
          messageOf(error),
          `\`ss -lntp sport = :${port}\` shows what uses the port, and \`ip address\` shows this machine's addresses.`,
        ),
      ),
    );
  }
  return problems.length > 0
    ? problems
    : [
        ok(
          `${port} is ${ours ? "Carillon's" : 'free'}. Media uses one port for each worker, from ${rtc.min}.`,
        ),
      ];
}
