import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { type Snapshot, withSnapshot } from '@carillon/api/setup';
import { type CloudEvent, eventSubject } from '@carillon/protocol';
import { storedEvents } from '@carillon/service';
import type { JsMsg } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import type { Deployment } from '../deployment/deployment.js';
import { OperatorError } from '../system/errors.js';
import { readIfPresent } from '../system/files.js';
import { RELEASE } from '../system/release.js';
import { type BackupRecord, END_OF_ROWS, FILES, FORMAT, type Header } from './format.js';

const BATCH = 500;

const line = (record: BackupRecord | Header): string => `${JSON.stringify(record)}\n`;

/** Leaves out events newer than the database snapshot: a restored call would reuse their sequence numbers. */
async function* eventLines(nc: NatsConnection, snapshot: Snapshot): AsyncGenerator<string> {
  async function linesOf(messages: JsMsg[]): Promise<string> {
    const events = messages.map((message) => ({ message, ...message.json<CloudEvent>() }));
    const versions = await snapshot.callVersions(events.map(({ subject }) => subject));
    return events
      .filter(
        ({ subject, sequence, type }) =>
          sequence <= (versions.get(subject)?.[type.startsWith('viewer.') ? 'viewers' : 'call'] ?? 0),
      )
      .map(({ message, id }) => line({ event: message.string(), id, subject: message.subject }))
      .join('');
  }
  const batch: JsMsg[] = [];
  for await (const message of storedEvents(nc, eventSubject()))
    if (batch.push(message) === BATCH) yield await linesOf(batch.splice(0));
  yield await linesOf(batch);
}

async function* contents(
  dataDir: string,
  snapshot: Snapshot,
  nc: NatsConnection,
): AsyncGenerator<string | Buffer> {
  yield line({
    carillon_backup: FORMAT,
    release: RELEASE,
    time: new Date().toISOString(),
    migrations: snapshot.migrations,
  });
  for (const file of FILES) {
    const text = readIfPresent(join(dataDir, file));
    if (text !== undefined) yield line({ file, text });
  }
  for (const table of snapshot.tables) {
    yield line(table);
    yield* snapshot.rows(table);
    yield `${END_OF_ROWS}\n`;
  }
  yield* eventLines(nc, snapshot);
  yield line({ end: true });
}

/** Safe while calls are running. The file appears atomically. */
export async function backUp(deployment: Deployment, path: string): Promise<void> {
  const { CARILLON_DATA_DIR: dataDir, DATABASE_URL } = deployment.settings;
  if (existsSync(path)) throw new OperatorError(`${path} exists. Choose another name.`);
  if (!DATABASE_URL && !existsSync(deployment.paths.postgres))
    throw new OperatorError(`Carillon has not run from ${dataDir}. Set CARILLON_DATA_DIR.`);
  const [url, nc] = [await deployment.database(), await deployment.nats()];
  const draft = `${path}.${process.pid}.partial`;
  try {
    await withSnapshot(url, (snapshot) =>
      pipeline(
        contents(dataDir, snapshot, nc),
        createGzip(),
        createWriteStream(draft, { mode: 0o600, flags: 'wx', flush: true }),
      ),
    );
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
