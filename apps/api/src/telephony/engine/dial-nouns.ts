import { LIMITS } from '@carillon/protocol';
import type { TwimlCall } from '../../generated/client.js';
import { createLine, dialOut, runBy } from '../store/create-call.js';
import { type DialActivity, type DialRef, newScript } from '../interpreter/state.js';
import type { Turn } from '../interpreter/draft.js';
import { takeWaiter } from '../queues/queues.js';
import { vouchesFor } from '../routing/outbound.js';
import { unroutable } from '../twiml/read-options.js';
import type { Destination, VoiceWebhook, Noun } from '../twiml/verbs.js';

/** Gives the application's line, or why there is none. */
async function dialApplication(
  turn: Turn,
  { sid, params, copyTo }: Destination & { is: 'application' },
  { from, link, callback }: { from: string; link: DialRef; callback: Noun['callback'] },
): Promise<TwimlCall | string> {
  const { line, state, tx } = turn;
  const depth = (state.origin.is === 'application' ? state.origin.depth : 0) + 1;
  if (depth > LIMITS.applicationDepth)
    return `Applications dial each other at most ${LIMITS.applicationDepth} deep.`;
  const application = await tx.application.findUnique({ where: { sid } });
  const own = application?.accountSid === line.accountSid;
  const opening =
    application &&
    (own || application.public) &&
    runBy(application, { CustomerId: line.accountSid, ...params });
  if (!opening)
    return `<Application> names ${sid}, which does not exist, has no voice URL or is closed to other accounts.`;
  return createLine(
    turn,
    {
      accountSid: application.accountSid,
      // Another account learns nothing of this one's calls.
      parentSid: own ? line.sid : null,
      rootSid: line.rootSid,
      direction: 'inbound',
      status: 'initiated',
      from,
      to: copyTo ? line.to : sid,
    },
    { ...opening, ...(own && callback && { callback }), origin: { is: 'application', depth }, link },
  );
}

async function dialNoun(
  turn: Turn,
  dial: DialActivity,
  { destination, first, callback }: Noun,
): Promise<DialActivity['ringing'][number]> {
  const { line } = turn;
  const { callerId, timeoutMs, refer } = dial.verb;
  const from = callerId ?? line.from;
  const link: DialRef = { sid: line.sid, dialId: dial.id, stage: 'ringing', refer };
  let target = destination;
  if (destination.is === 'application') {
    const dialled = await dialApplication(turn, destination, { from, link, callback });
    if (typeof dialled !== 'string') return { sid: dialled.sid, isApplication: true };
    target = unroutable(destination.sid, dialled);
  }
  if (target.is === 'unroutable') await turn.alert(target.alert);
  const { sid } = await dialOut(
    turn,
    {
      destination: target,
      timeoutMs,
      callerId: (await vouchesFor(turn, from)) ? 'vouched' : callerId ? 'named' : 'inherited',
    },
    {
      accountSid: line.accountSid,
      parentSid: line.sid,
      rootSid: line.rootSid,
      direction: 'outbound-dial',
      from,
    },
    { main: newScript('main', [], { is: 'linked', first }), link, callback },
  );
  return { sid, isApplication: false };
}

/** Says whether anyone is still being rung. */
export async function ringNouns(turn: Turn, dial: DialActivity, sequential: boolean): Promise<boolean> {
  if (dial.ringing.length === 0) {
    for (const noun of dial.pending.splice(0, sequential ? 1 : Infinity))
      dial.ringing.push(await dialNoun(turn, dial, noun));
  }
  // A callee's ring has a deadline of its own, and an application has none.
  return dial.ringing.some(
    ({ isApplication }) => !isApplication || !turn.reached(dial.startedAt + dial.verb.timeoutMs),
  );
}

/** Takes the caller at the front of the queue, and says whether there is one or may yet be. */
export async function seekWaiter(
  turn: Turn,
  dial: DialActivity,
  notice: VoiceWebhook | null,
): Promise<boolean> {
  const { line } = turn;
  const { queueSid } = dial;
  if (!queueSid) return false;
  const waiter = await takeWaiter(turn, queueSid, line);
  if (!waiter) return !turn.reached(dial.startedAt + dial.verb.timeoutMs);
  const queueSec = Math.round((turn.now - waiter.createdAt.getTime()) / 1000);
  dial.peer = { sid: waiter.sid, isApplication: false, stage: 'answered', answeredAt: turn.now, queueSec };

  await turn.post(waiter.sid, { is: 'dequeue', by: line.sid, dialId: dial.id, queueSid, notice });
  return true;
}
