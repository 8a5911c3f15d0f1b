import { listNodes, loadSettings, readEnvFile, type Settings, SettingsError } from '@carillon/service';
import { checkAddresses } from './address.js';
import { checkClocks } from './clock.js';
import { fail, type Finding, skip, type CheckResult } from './finding.js';
import { checkMedia } from './media.js';
import { checkPorts } from './ports.js';
import { checkDatabase, checkNats, checkNodes } from './services.js';
import { checkSettings } from './settings.js';
import { checkTurn } from './turn.js';
import { checkWeb } from './web.js';

function findingsOf(check: Finding['check'], results: CheckResult | CheckResult[]): Finding[] {
  return [results].flat().map((result) => ({ check, ...result }));
}

/** Each check comes after those that it depends on, so the first failure is the one to fix first. Read-only. */
export async function* runChecks(): AsyncGenerator<Finding> {
  let settings: Settings;
  try {
    settings = loadSettings();
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return yield* findingsOf('settings', fail(error.message, 'Change it in .env or the environment.'));
  }
  yield* findingsOf(
    'settings',
    checkSettings(settings, Object.keys({ ...readEnvFile('.env'), ...process.env })),
  );
  const database = await checkDatabase(settings);
  yield* findingsOf('database', database.result);
  const { bus, result } = await checkNats(settings);
  yield* findingsOf('nats', result);
  try {
    const nodes = bus ? await listNodes(bus) : [];
    yield* findingsOf('nodes', bus ? checkNodes(nodes) : skip('NATS is needed to find them.'));
    yield* findingsOf('clock', await checkClocks(bus, database.aheadMs));
    yield* findingsOf('ports', await checkPorts(settings));
    yield* findingsOf('address', await checkAddresses(settings, nodes));
    yield* findingsOf('web', await checkWeb(settings, nodes));
    const workers = nodes.flatMap(({ workers: own = [], draining }) =>
      draining ? [] : own.map(({ id }) => id),
    );
    yield* findingsOf(
      'media',
      bus && workers.length > 0 ? await checkMedia(bus, workers) : skip('No SFU is running.'),
    );
    yield* findingsOf('turn', await checkTurn(settings, bus, workers[0]));
  } finally {
    await bus?.close();
  }
}
