import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProgram } from '@carillon/infra';
import { parseSettings, settingsSchema } from '@carillon/service';
import { parser } from '@prometheus-io/lezer-promql';
import { Deployment } from 'kubernetes-models/apps/v1';
import { Ingress } from 'kubernetes-models/networking.k8s.io/v1';
import { PodDisruptionBudget } from 'kubernetes-models/policy/v1';
import { Service } from 'kubernetes-models/v1';
import { expect, onTestFinished, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { Fleet } from '../support/fleet.ts';
import { freePort } from '../support/ports.ts';

const DEPLOY = join(import.meta.dirname, '../../infra/deploy');
const read = (name: string) => readFileSync(join(DEPLOY, name), 'utf8');
const files = readdirSync(DEPLOY, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
const everything = files
  .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'))
  .join('\n');
const kustomization = parse(read('kubernetes/kustomization.yaml'));
const manifests = (kustomization.resources as string[]).flatMap((name) =>
  parseAllDocuments(read(`kubernetes/${name}`)).map((one) => one.toJS()),
);
const podOf = (role: string) =>
  manifests.find(({ kind, metadata }) => kind === 'Deployment' && metadata.name === `carillon-${role}`).spec
    .template.spec;

/** What a role's container reads from the ConfigMap and from its own `env`. */
function settingsOf(role: string) {
  const own: { name: string; value?: string }[] = podOf(role).containers[0].env;
  return parseSettings(
    Object.fromEntries(kustomization.configMapGenerator[0].literals.map((line: string) => line.split('='))),
    Object.fromEntries(own.map(({ name, value }) => [name, value])),
  );
}

test('every setting and command that they name exists', () => {
  const settings = new Set(everything.match(/\bCARILLON_[A-Z_]+/g));
  expect([...settings].filter((name) => !(name in settingsSchema.shape))).toEqual([]);
  const commands = [...everything.matchAll(/(?:env carillon |args: \[|CMD \[")(\w+)/g)].map(
    ([, name]) => name,
  );
  expect(commands).toHaveLength(8);
  expect(createProgram().commands.map((command) => command.name())).toEqual(expect.arrayContaining(commands));
});

test("the manifests fit Kubernetes's schemas", () => {
  const models: Record<string, new (data: never) => { validate(): void }> = {
    Deployment,
    Ingress,
    PodDisruptionBudget,
    Service,
  };
  expect(manifests).toHaveLength(8);
  for (const manifest of manifests) new models[manifest.kind]!(manifest as never).validate();
});

test.for(['sfu', 'voice'])(
  'a %s node is given the time to drain, and only its main process is signalled',
  (role) => {
    expect(podOf(role).terminationGracePeriodSeconds).toBeGreaterThan(
      settingsOf(role).CARILLON_DRAIN_TIMEOUT_SEC,
    );
    const unit = read(`systemd/carillon-${role}.service`);
    expect(unit).toContain('KillMode=mixed');
    expect(Number(/^TimeoutStopSec=(\d+)$/m.exec(unit)?.[1])).toBeGreaterThan(
      parseSettings({}).CARILLON_DRAIN_TIMEOUT_SEC,
    );
  },
);

test('a voice pod exposes the SIP ports that it advertises, and its file names them for the firewall', () => {
  const {
    CARILLON_SIP_PORT: sip = 0,
    CARILLON_SIP_RTP_PORTS: rtp,
    CARILLON_METRICS_PORT,
  } = settingsOf('voice');
  const { hostNetwork, containers } = podOf('voice');
  const exposed = (port: number | undefined) => ({ containerPort: port, hostPort: port });
  expect([sip, hostNetwork]).toEqual([5060, true]);
  expect(containers[0].ports).toMatchObject([
    { protocol: 'UDP', ...exposed(sip) },
    { protocol: 'TCP', ...exposed(sip) },
    { protocol: 'TCP', ...exposed(sip + 1) },
    exposed(CARILLON_METRICS_PORT),
  ]);
  expect(read('kubernetes/voice.yaml')).toContain(
    `UDP and TCP ${sip}, TCP ${sip + 1} and UDP ${rtp.min}-${rtp.max}`,
  );
});

test('Compose maps no port, so each one that a node advertises is its own', () => {
  const { carillon } = parse(read('compose.yaml')).services;
  expect([carillon.network_mode, carillon.ports]).toEqual(['host', undefined]);
});

test("the dashboard's queries are PromQL, over metrics that the servers give", async () => {
  const fleet = await Fleet.start({ apis: 0, sfus: {} });
  onTestFinished(() => fleet.close());
  const ports = [await freePort(), await freePort(), await freePort()];
  const [api, sfu, voice] = ports.map((port) => ({ CARILLON_METRICS_PORT: String(port) }));
  await Promise.all([fleet.startApi(0, api), fleet.startSfu('a', sfu), fleet.startVoice('v', voice)]);
  const pages = await Promise.all(
    ports.map(async (port) => (await fetch(`http://127.0.0.1:${port}/metrics`)).text()),
  );
  const served = [...pages.join('').matchAll(/^# TYPE (\w+)/gm)].map(([, name]) => name);

  const { panels } = JSON.parse(read('grafana-dashboard.json')) as {
    panels: { targets?: { expr: string }[] }[];
  };
  const queries = panels.flatMap(({ targets = [] }) =>
    targets.map(({ expr }) => expr.replaceAll('$__rate_interval', '1m')),
  );
  expect(queries.length).toBeGreaterThan(15);
  for (const query of queries) {
    parser.configure({ strict: true }).parse(query);
    for (const name of query.match(/carillon_\w+/g)!)
      expect(served).toContain(name.replace(/_(bucket|count)$/, ''));
  }
});
