import { existsSync } from 'node:fs';
import { inspectDatabase } from '@carillon/api/setup';
import { EVENT_STREAM } from '@carillon/protocol';
import type { NodeStatus } from '@carillon/protocol/internal';
import type { Bus, Settings } from '@carillon/service';
import { jetstreamManager } from '@nats-io/jetstream';
import { dataPaths } from '../deployment/data-dir.js';
import { connectBus } from '../deployment/nats-access.js';
import { runningPostgresUrl } from '../embedded/postgres/start-postgres.js';
import { messageOf } from '../system/errors.js';
import { fail, ok, skip, START_ADVICE, type CheckResult, warn, withTimeout } from './finding.js';

export async function checkDatabase({
  DATABASE_URL,
  NATS_URL,
  CARILLON_DATA_DIR,
}: Settings): Promise<{ result: CheckResult; aheadMs?: number }> {
  const folder = dataPaths(CARILLON_DATA_DIR).postgres;
  const url = DATABASE_URL ?? runningPostgresUrl(folder);
  if (!url && NATS_URL?.length && !existsSync(folder))
    return { result: skip('No database is set on this machine. An SFU or voice node needs none.') };
  if (!url) return { result: fail(`No PostgreSQL runs from ${CARILLON_DATA_DIR}.`, START_ADVICE) };
  try {
    const { version, pending, aheadMs } = await withTimeout(15_000, inspectDatabase(url));
    const behind = warn(
      `It lacks ${pending} of this version's migrations.`,
      'Start an API replica of this version, which applies them.',
    );
    return { result: pending > 0 ? behind : ok(`PostgreSQL ${version}, with every migration.`), aheadMs };
  } catch (error) {
    return {
      result: fail(
        messageOf(error),
        'Check DATABASE_URL, that PostgreSQL runs, and that no newer Carillon has used the database.',
      ),
    };
  }
}

async function checkStream({ nc }: Bus): Promise<CheckResult> {
  const version = nc.info?.version ?? '';
  try {
    const { state, cluster } = await (await jetstreamManager(nc)).streams.info(EVENT_STREAM);
    const lagging = cluster?.replicas?.filter(({ current }) => !current).map(({ name }) => name) ?? [];
    if (lagging.length > 0)
      return warn(
        `The stream's copy on ${lagging.join(' and ')} is behind.`,
        'Start that server, or fix its cluster route.',
      );
    if (nc.info?.cluster && /^2\.\d\./.test(version))
      return warn(`In NATS ${version}, copies of a stream can diverge.`, 'Upgrade to 2.10.27 or newer.');
    return ok(`NATS ${version}, with ${state.messages} events in the stream.`);
  } catch (error) {
    return fail(
      `The stream ${EVENT_STREAM} cannot be read: ${messageOf(error)}.`,
      'Turn JetStream on for this NATS account, and start an API replica.',
    );
  }
}

export async function checkNats(settings: Settings): Promise<{ bus?: Bus; result: CheckResult }> {
  let bus: Bus;
  try {
    bus = await connectBus(settings, 'carillon doctor');
  } catch (error) {
    return {
      result: fail(
        messageOf(error),
        settings.NATS_URL ? 'Check the hosts in NATS_URL, the login, and the firewall.' : START_ADVICE,
      ),
    };
  }
  return { bus, result: await checkStream(bus) };
}

export function checkNodes(nodes: NodeStatus[]): CheckResult {
  const serving = (role: NodeStatus['role']): NodeStatus[] =>
    nodes.filter((node) => node.role === role && !node.draining);
  const [apis, sfus, voices] = [serving('api'), serving('sfu'), serving('voice')];
  if (apis.length === 0) return fail('No API replica answers.', 'Start `carillon api`, or read its log.');
  if (sfus.length === 0)
    return fail('No SFU answers.', 'Start `carillon sfu` with the same NATS_URL, or read its log.');
  const twice = nodes.find((node, index) => nodes.findIndex(({ id }) => id === node.id) !== index);
  if (twice)
    return warn(
      `Two nodes are named ${twice.id}, and a drain would stop both.`,
      'Give each its own CARILLON_NODE_ID.',
    );
  if (sfus.every(({ legs, max_legs = 0 }) => legs >= max_legs))
    return fail('Every SFU is full.', 'Start another, or raise CARILLON_SFU_MAX_LEGS.');
  return ok(`${apis.length} API, ${sfus.length} SFU and ${voices.length} voice.`);
}
