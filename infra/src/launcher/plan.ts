import type { Settings } from '@carillon/service';
import { bundledEntry } from '../system/entries.js';
import { OperatorError } from '../system/errors.js';
import type { ChildSpec } from './child.js';

export interface Resources {
  databaseUrl: string;
  natsUrls: string[];
  /** Unset when there is no SFU to run. */
  workerBin: string | undefined;
  webDir: string;
}

/** CARILLON_METRICS_PORT for the API, then the next port for each SFU and voice node. Empty when metrics are off. */
export function metricsPorts(settings: Settings): number[] {
  const first = settings.CARILLON_METRICS_PORT;
  const nodes = settings.CARILLON_SFU_NODES + settings.CARILLON_VOICE_NODES;
  if (first === undefined) return [];
  const ports = Array.from({ length: nodes + 1 }, (_, index) => first + index);
  if (first + nodes <= 65_535) return ports;
  throw new OperatorError(
    `CARILLON_METRICS_PORT must leave ${nodes} more ports for the nodes, not ${first}.`,
  );
}

/** On a shared NATS, other machines run launchers too, so a fixed name could clash with theirs. */
function sfuId(settings: Settings, n: number): string | undefined {
  const given = settings.CARILLON_NODE_ID;
  if (!settings.NATS_URL?.length) return `sfu-${n}`;
  return given && settings.CARILLON_SFU_NODES > 1 ? `${given}-${n}` : given;
}

function voiceId({ NATS_URL, CARILLON_NODE_ID: given }: Settings, n: number): string | undefined {
  return NATS_URL?.length ? given && `${given}-voice-${n}` : `voice-${n}`;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/** The API, the SFUs and the voice nodes, each with what it needs added to the environment. */
export function planChildren(settings: Settings, resources: Resources): ChildSpec[] {
  const metrics = metricsPorts(settings);
  const NATS_URL = resources.natsUrls.join(',');
  const api: ChildSpec = {
    name: 'api',
    entry: bundledEntry('api'),
    env: {
      NATS_URL,
      DATABASE_URL: resources.databaseUrl,
      CARILLON_WEB_DIR: resources.webDir,
      CARILLON_NODE_ID: settings.CARILLON_NODE_ID && `${settings.CARILLON_NODE_ID}-api`,
    },
  };
  const sfus = upTo(settings.CARILLON_SFU_NODES).map((n) => ({
    name: `sfu-${n}`,
    entry: bundledEntry('sfu'),
    env: {
      NATS_URL,
      DATABASE_URL: undefined,
      MEDIASOUP_WORKER_BIN: resources.workerBin,
      CARILLON_NODE_ID: sfuId(settings, n),
      CARILLON_METRICS_PORT: metrics[n]?.toString(),
    },
  }));
  const voices = upTo(settings.CARILLON_VOICE_NODES).map((n) => ({
    name: `voice-${n}`,
    entry: bundledEntry('voice'),
    env: {
      NATS_URL,
      DATABASE_URL: undefined,
      CARILLON_NODE_ID: voiceId(settings, n),
      // Each voice node uses two ports. The second is for TLS.
      CARILLON_SIP_PORT:
        settings.CARILLON_SIP_PORT === undefined
          ? undefined
          : String(settings.CARILLON_SIP_PORT + 2 * (n - 1)),
      CARILLON_METRICS_PORT: metrics[sfus.length + n]?.toString(),
    },
  }));
  return [api, ...sfus, ...voices];
}
