import type { TwimlCall } from '../../generated/client.js';
import { joinConference, syncParticipant } from '../conferences/participants.js';
import type { ResourceReply, ResourceRequest, RouteResult } from '../interpreter/effects.js';
import { findQueue, joinQueue, takeFromQueue, waitUrlParams } from '../queues/queues.js';
import { durationMs } from '../recordings/recordings.js';
import { chooseRoute } from '../routing/outbound.js';
import { followRedirect } from '../routing/redirects.js';
import { dtmfTargets } from '../store/dtmf-targets.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { createChildCall } from './child-calls.js';

/** Routing changes `origin` and `sip` in the request, which is a copy, and the routing columns of `call`. */
async function route(
  { tx, now, publicUrl }: TwimlTransaction,
  call: TwimlCall,
  request: ResourceRequest & { is: 'route' | 'follow-redirect' },
): Promise<RouteResult> {
  const { origin, sip } = request;
  const context = { tx, now, publicUrl, call };
  const alert =
    request.is === 'route'
      ? await chooseRoute(context, origin, sip)
      : await followRedirect(context, origin, sip, request.contacts);
  return { origin, sip, alert, trunkSid: call.trunkSid };
}

/** Answers one of the interpreter's requests, in the step's transaction. */
export async function answerRequest(
  transaction: TwimlTransaction,
  call: TwimlCall,
  request: ResourceRequest,
): Promise<ResourceReply> {
  const { tx } = transaction;
  const { sid, accountSid } = call;
  switch (request.is) {
    case 'create-children': {
      const result = [];
      for (const noun of request.nouns) result.push(await createChildCall(transaction, call, request, noun));
      return { ...request, result };
    }
    case 'find-queue':
      return { ...request, result: await findQueue(tx, accountSid, request.name) };
    case 'join-queue':
      return { ...request, result: await joinQueue(transaction, call, request.verb) };
    case 'take-from-queue':
      return { ...request, result: await takeFromQueue(tx, request.queueSid) };
    case 'read-queue':
      return { ...request, result: await waitUrlParams(tx, request.queueSid, sid) };
    case 'join-conference':
      return { ...request, result: await joinConference(transaction, call, request) };
    case 'sync-participant':
      return { ...request, result: await syncParticipant(transaction, sid, request.mutedByHost) };
    case 'read-recording': {
      const row = await tx.voiceRecording.findUnique({ where: { sid: request.sid } });
      return { ...request, result: row && { status: row.status, durationMs: durationMs(row) } };
    }
    case 'find-meeting': {
      const channel = await tx.channel.findUnique({
        where: { accountSid_pin: { accountSid, pin: request.pin } },
      });
      return { ...request, result: channel && { channelId: channel.id } };
    }
    case 'find-dtmf-target': {
      const { own } = await dtmfTargets(tx, request.callId, call.to);
      return { ...request, result: own ? { sid: own } : null };
    }
    case 'route':
    case 'follow-redirect':
      return { ...request, result: await route(transaction, call, request) };
  }
}
