import { join } from 'node:path';
import type { Settings } from '@carillon/service';
import type { NatsConnection } from '@nats-io/transport-node';
import { tryLock, withLock } from '../../bootstrap/lock.mjs';
import { ensureNatsServer } from '../binaries/nats-server/ensure-nats-server.js';
import { startNats } from '../embedded/nats/start-nats.js';
import { natsUrl } from '../embedded/nats/logins.js';
import { updateTenants } from '../embedded/nats/tenants.js';
import { runningPostgresUrl, startPostgres } from '../embedded/postgres/start-postgres.js';
import { OperatorError } from '../system/errors.js';
import { progress } from '../system/progress.js';
import { type Credentials, externalEvents, findCredentials, writeCredentials } from './credentials.js';
import { createDataDir, type DataPaths, dataPaths, requireOwnData } from './data-dir.js';
import { refuseNewerData, writeDataVersion } from './data-version.js';
import { accountSids, setUpDatabase } from './database.js';
import { internalNatsUrls, connectOrExplain } from './nats-access.js';

/** Gives a command the database and NATS. If the embedded ones are not running, they run until the command ends. */
export class Deployment {
  readonly paths: DataPaths;
  readonly settings: Settings;
  /** Whether a launcher is running from the data folder. */
  readonly running: boolean;
  readonly #cleanups: (() => Promise<void> | void)[] = [];
  #url: Promise<string> | undefined;

  private constructor(settings: Settings) {
    this.settings = settings;
    this.paths = dataPaths(settings.CARILLON_DATA_DIR);
    const lock = tryLock(this.paths.launcherLock);
    this.running = !('release' in lock);
    if ('release' in lock) this.#cleanups.push(lock.release);
  }

  static async open<T>(settings: Settings, use: (deployment: Deployment) => Promise<T>): Promise<T> {
    const dataDir = settings.CARILLON_DATA_DIR;
    createDataDir(dataDir);
    requireOwnData(dataDir);
    await refuseNewerData(dataDir);
    const onWait = (pid: number): void => progress(`waiting for process ${pid}, another command`);
    return withLock(join(dataDir, 'command.lock'), onWait, async () => {
      const deployment = new Deployment(settings);
      try {
        return await use(deployment);
      } finally {
        for (const cleanup of deployment.#cleanups.reverse()) await cleanup();
      }
    });
  }

  /** The database's URL. It is not migrated. */
  database(): Promise<string> {
    return (this.#url ??= this.#findOrStartDatabase());
  }

  /** The database's URL, after migrating it and creating the first account. */
  async preparedDatabase(): Promise<string> {
    const url = await this.database();
    if (!this.settings.DATABASE_URL) await writeDataVersion(this.settings.CARILLON_DATA_DIR);
    await setUpDatabase(url);
    return url;
  }

  async nats(): Promise<NatsConnection> {
    const { settings } = this;
    if (!settings.NATS_URL?.length && !this.running) {
      const bin = await ensureNatsServer(settings);
      this.#cleanups.push(
        (
          await startNats({
            dir: this.paths.nats,
            accountSids: [],
            bin,
            settings,
            port: settings.CARILLON_NATS_PORT,
          })
        ).stop,
      );
    }
    const nc = await connectOrExplain(settings, internalNatsUrls(settings), 'carillon');
    this.#cleanups.push(() => nc.close());
    return nc;
  }

  /** The credentials of account `sid`, or of the first. Also updates the NATS logins and `credentials.json` from the database. */
  async credentials(
    sid?: string,
    { renewEvents = false }: { renewEvents?: boolean } = {},
  ): Promise<Credentials> {
    const { showAccount } = await import('@carillon/api/setup');
    const { NATS_URL, CARILLON_DATA_DIR: dataDir } = this.settings;
    const url = await this.database();
    const [first, account] = [await showAccount(url, undefined), await showAccount(url, sid)];
    if (NATS_URL?.length) {
      if (renewEvents) throw new OperatorError('With NATS_URL set, change the login on that NATS server.');
      writeCredentials(dataDir, first, findCredentials(dataDir)?.events ?? externalEvents(NATS_URL));
      return { ...account, events: externalEvents(NATS_URL) };
    }
    const renew = renewEvents ? account.account_sid : undefined;
    const { port, tenants } = await updateTenants(
      this.paths.nats,
      await accountSids(url),
      this.settings,
      renew,
    );
    const eventsOf = (owner: string): Credentials['events'] => ({
      url: natsUrl(port),
      ...tenants.find((tenant) => tenant.sid === owner)!.events,
    });
    writeCredentials(dataDir, first, eventsOf(first.account_sid));
    return { ...account, events: eventsOf(account.account_sid) };
  }

  async #findOrStartDatabase(): Promise<string> {
    const { DATABASE_URL, NATS_URL } = this.settings;
    if (DATABASE_URL) return DATABASE_URL;
    if (this.running) {
      const url = runningPostgresUrl(this.paths.postgres);
      if (url) return url;
      throw new OperatorError(
        'Carillon is running, but its embedded PostgreSQL is not. Wait until it is ready, or set DATABASE_URL.',
      );
    }
    // This is probably an SFU's machine. Starting an empty embedded database here would only mislead.
    if (NATS_URL?.length && !findCredentials(this.settings.CARILLON_DATA_DIR))
      throw new OperatorError('NATS_URL is set, so set DATABASE_URL too.');
    const postgres = await startPostgres({ dir: this.paths.postgres, settings: this.settings });
    this.#cleanups.push(postgres.stop);
    return postgres.url;
  }
}
