import type { TwimlInput } from '../../generated/client.js';
import { isDeepStrictEqual } from 'node:util';
import type { MediaSpec } from '@carillon/protocol/internal';
import { Prisma, type TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import type { DeferredEffect } from '../interpreter/effects.js';
import type { CallInput, InterpreterInput } from '../interpreter/inputs.js';
import { interpret } from '../interpreter/interpret.js';
import { mediaSpecOf } from '../interpreter/media-spec.js';
import { legEffects } from '../interpreter/party.js';
import {
  type CallState,
  newScript,
  newState,
  type TwimlCallRecord,
  type TwimlStatus,
} from '../interpreter/state.js';
import { activeRecordings } from '../recordings/recordings.js';
import { raiseAlert } from '../store/alerts.js';
import { asJson, readInput, readState, writeState } from '../interpreter/stored-json.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { CODES, type TwimlAlert } from '../twiml/verbs.js';
import { readFacts } from './facts.js';
import { answerRequest } from './resource-requests.js';
import { applyEffect } from './step-effects.js';

const INPUTS_PER_STEP = 200;
/** A replica can die between the commit and a command to a Carillon call, so the next step checks that it was run. */
const LEG_CHECK_MS = 1000;
/** How long a state or an input that this release cannot read waits for a newer replica. */
const NEWER_REPLICA_MS = 30_000;

const UNREADABLE_STATE: TwimlAlert = {
  code: CODES.internal,
  message: 'A newer release of Carillon was running this call, and no replica of that release is left.',
};
const UNREADABLE_INPUT: TwimlAlert = {
  code: CODES.internal,
  message:
    'An input from a newer release of Carillon was dropped, because no replica of that release is left.',
  warning: true,
};

export interface StepResult {
  /** The row as the step left it, apart from its JSON columns. */
  row: TwimlCall;
  deferred: DeferredEffect[];
  /** Set if the media spec has changed. */
  media: { node: string | null; spec: MediaSpec | null } | undefined;
}

function recordOf(row: TwimlCall, state: CallState): TwimlCallRecord {
  const { sid, accountSid, parentSid, callId, direction, from, to, trunkSid, awaitedQueueSid } = row;
  return {
    sid,
    accountSid,
    parentSid,
    callId,
    direction,
    from,
    to,
    trunkSid,
    awaitedQueueSid,
    status: row.status as TwimlStatus,
    createdAt: row.createdAt.getTime(),
    answeredAt: row.answeredAt?.getTime() ?? null,
    endedAt: row.endedAt?.getTime() ?? null,
    dueAt: row.dueAt?.getTime() ?? null,
    state,
  };
}

const dateOf = (time: number | null): Date | null => (time === null ? null : new Date(time));

/**
 * Returns undefined if the step is left to a newer replica. Once the call has waited too long for one, inputs that
 * cannot be read are dropped, and a call whose state cannot be read fails, which releases its party.
 */
async function readStored(
  { tx, now }: TwimlTransaction,
  row: TwimlCall,
  inputRows: TwimlInput[],
): Promise<{ state: CallState; inputs: CallInput[] } | undefined> {
  const state = readState(row.state);
  const decoded = inputRows.map(({ body }) => readInput(body));
  const inputs = decoded.filter(({ understood }) => understood).map(({ value }) => value);
  if (state.understood && inputs.length === decoded.length) return { state: state.value, inputs };

  const waitingSince = Math.min(row.dueAt?.getTime() ?? now, inputRows[0]?.createdAt.getTime() ?? now);
  if (now - waitingSince < NEWER_REPLICA_MS) return undefined;
  if (state.understood) {
    await raiseAlert(tx, row.sid, UNREADABLE_INPUT);
    return { state: state.value, inputs };
  }
  const defaults = newState({
    origin: { is: 'unroutable', alert: UNREADABLE_STATE },
    main: newScript('main'),
  });
  return { state: { ...defaults, ...state.value }, inputs: [{ is: 'fail', alert: UNREADABLE_STATE }] };
}

/** Returns undefined if the spec is the same as the stored one. */
async function changedMediaSpec(
  tx: Queries,
  row: TwimlCall,
  wanted: ReturnType<typeof mediaSpecOf>,
): Promise<StepResult['media']> {
  const spec = wanted && {
    ...wanted,
    takes: await activeRecordings(tx, row.sid),
    revision: row.mediaRevision ?? 0,
  };
  if (isDeepStrictEqual(JSON.parse(JSON.stringify(spec)), row.mediaSpec)) return undefined;
  const assignment = await tx.nodeAssignment.findUnique({ where: { id: row.rootSid } });
  return { node: assignment?.node ?? null, spec: spec && { ...spec, revision: row.revision } };
}

/** Gives the interpreter a locked call's inputs and then a tick, makes its writes, and stores the result. */
export async function runStep(
  transaction: TwimlTransaction,
  sid: string,
  replicaId: string,
): Promise<StepResult | 'deleted' | 'needs-newer-replica'> {
  const { tx, now } = transaction;
  const row = await tx.twimlCall.findUnique({ where: { sid } });
  if (!row) return 'deleted';
  const inputRows = await tx.twimlInput.findMany({
    where: { callSid: sid },
    orderBy: { id: 'asc' },
    take: INPUTS_PER_STEP,
  });
  const stored = await readStored(transaction, row, inputRows);
  if (!stored) return 'needs-newer-replica';

  let call = recordOf(row, stored.state);
  const facts = await readFacts(transaction, call, replicaId);
  const deferred: DeferredEffect[] = [];
  const apply = async (input: InterpreterInput): Promise<void> => {
    const result = interpret(call, input, { ...facts, seed: newSecret() }, now);
    call = result.call;
    deferred.push(...result.deferred);
    for (const effect of result.effects) await applyEffect(transaction, row, effect);
    if (result.request)
      await apply({ is: 'reply', reply: await answerRequest(transaction, row, result.request) });
  };
  // Inputs come before the tick, so that digits pressed just before a hang-up still count.
  for (const input of stored.inputs) if (input.is !== 'wake') await apply(input);
  await apply({ is: 'tick' });

  const commands = legEffects(call, facts);
  const columns = {
    revision: row.revision + 1,
    status: call.status,
    answeredAt: dateOf(call.answeredAt),
    endedAt: dateOf(call.endedAt),
    dueAt: dateOf(commands.length > 0 ? Math.min(call.dueAt ?? Infinity, now + LEG_CHECK_MS) : call.dueAt),
    awaitedQueueSid: call.awaitedQueueSid,
    trunkSid: call.trunkSid,
    rootSid: row.rootSid,
  };
  const updated = { ...row, ...columns };
  const media = await changedMediaSpec(tx, updated, mediaSpecOf(call, facts));
  const mediaColumns = media && {
    mediaSpec: media.spec ? asJson(media.spec) : Prisma.DbNull,
    mediaRevision: media.spec?.revision ?? null,
  };
  await tx.twimlCall.updateMany({
    where: { sid },
    data: { ...columns, ...mediaColumns, state: writeState(call.state) },
  });
  if (inputRows.length > 0)
    await tx.twimlInput.deleteMany({ where: { id: { in: inputRows.map(({ id }) => id) } } });
  return { row: updated, deferred: [...deferred, ...commands], media };
}
