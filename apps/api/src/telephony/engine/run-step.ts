import { isDeepStrictEqual } from 'node:util';
import type { MediaSpec } from '@carillon/protocol/internal';
import { Prisma } from '../../generated/client.js';
import { asJson } from '../store/create-call.js';
import { hear } from '../interpreter/apply-input.js';
import { settle } from '../interpreter/scripts.js';
import { callErrands, followParty, readFacts } from '../interpreter/party.js';
import { soundOf } from '../interpreter/media-spec.js';
import type { CallInput } from '../interpreter/state.js';
import { Turn } from '../interpreter/draft.js';
import type { TwimlTransaction } from '../store/transaction.js';

const INPUTS_PER_TURN = 200;
/** A change to a call is made after the transaction, so the line looks again in case its replica has died. */
const ERRAND_CHECK_MS = 1000;

export interface TurnResult {
  turn: Turn;
  /** Set where the sound has changed: the node that has the line, and what it should do now. */
  news: { node: string | null; sound: MediaSpec | null } | undefined;
}

async function saveSound(
  turn: Turn,
): Promise<{ columns: Prisma.TwimlCallUpdateInput; news: TurnResult['news'] }> {
  const { line, tx } = turn;
  const wanted = await soundOf(turn);
  const sound = wanted && { ...wanted, revision: line.mediaRevision ?? 0 };
  if (isDeepStrictEqual(JSON.parse(JSON.stringify(sound)), line.sound))
    return { columns: {}, news: undefined };
  if (sound) sound.revision = line.revision;
  const circuit = await tx.nodeAssignment.findUnique({ where: { id: line.rootSid } });
  return {
    columns: { sound: sound ? asJson(sound) : Prisma.DbNull, mediaRevision: sound?.revision ?? null },
    news: { node: circuit?.node ?? null, sound },
  };
}

/** Runs a line as far as it can go, and stores where it has got to. The line must be locked. */
export async function takeTurn(
  transaction: TwimlTransaction,
  sid: string,
  replicaId: string,
): Promise<TurnResult | undefined> {
  const { tx } = transaction;
  const line = await tx.twimlCall.findUnique({ where: { sid } });
  if (!line) return undefined;
  const inputs = await tx.twimlInput.findMany({
    where: { lineSid: sid },
    orderBy: { id: 'asc' },
    take: INPUTS_PER_TURN,
  });
  const turn = new Turn(transaction, line, await readFacts(tx, line), replicaId);

  if (line.status === 'queued') await turn.advance('initiated');
  // Inputs come first: keys that were pressed just before a hang-up still count.
  for (const input of inputs
    .map(({ body }) => body as unknown as CallInput)
    .filter(({ is }) => is !== 'nudge')) {
    await hear(turn, input);
    await settle(turn);
  }
  turn.dueAt = Infinity;
  await followParty(turn);
  await settle(turn);
  if (line.endedAt) turn.dueAt = Infinity;
  const errands = callErrands(turn);
  if (errands.length > 0) turn.reached(turn.now + ERRAND_CHECK_MS);
  turn.errands.push(...errands);

  line.revision++;
  const { columns, news } = await saveSound(turn);
  const { status, answeredAt, endedAt, revision, awaitedQueueSid, from, rootSid, trunkSid } = line;
  const dueAt = turn.dueAt === Infinity ? null : new Date(turn.dueAt);
  await tx.twimlCall.updateMany({
    where: { sid },
    data: {
      status,
      answeredAt,
      endedAt,
      revision,
      awaitedQueueSid,
      from,
      rootSid,
      trunkSid,
      dueAt,
      state: asJson(turn.state),
      ...columns,
    },
  });
  if (inputs.length > 0)
    await tx.twimlInput.deleteMany({ where: { id: { in: inputs.map(({ id }) => id) } } });
  return { turn, news };
}
