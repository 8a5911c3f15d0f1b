import { dialMeeting } from '../twiml/built-in-verbs.js';
import { onQueueRead } from './documents.js';
import type { ResourceReply } from './effects.js';
import { followParty } from './party.js';
import { onRedirectFollowed, onRouted } from './sip.js';
import { onDtmfTargetFound } from './sip-device.js';
import type { Step } from './step.js';
import { followParticipant, onConferenceJoined } from './verbs/conference.js';
import { bridge, currentDial, finishDial, onQueueMemberTaken } from './verbs/dial.js';
import { onQueueJoined } from './verbs/enqueue.js';
import { onRecordingRead } from './verbs/record.js';

/** Continues the verb or activity that made the request. */
export function applyReply(step: Step, reply: ResourceReply): void {
  switch (reply.is) {
    case 'create-children':
      currentDial(step).ringing = reply.result;
      return;
    case 'find-queue':
      currentDial(step).queueSid = reply.result?.queueSid ?? null;
      return;
    case 'take-from-queue':
      return onQueueMemberTaken(step, reply);
    case 'join-conference':
      if (onConferenceJoined(step, reply)) bridge(step, currentDial(step));
      return;
    case 'sync-participant':
      if (!reply.result) return finishDial(step, currentDial(step));
      step.upToDate = currentDial(step);
      return followParticipant(step, reply.result);
    case 'join-queue':
      return onQueueJoined(step, reply);
    case 'read-queue':
      return onQueueRead(step, reply);
    case 'read-recording':
      return onRecordingRead(step, reply);
    case 'find-meeting':
      if (reply.result) step.state.main.verbs = [dialMeeting(reply.result.channelId)];
      return;
    case 'find-dtmf-target':
      return onDtmfTargetFound(step, reply);
    case 'route':
      onRouted(step, reply);
      // The first route is requested in the middle of a tick, which has deadlines left to set.
      if (!reply.isFailover) followParty(step);
      return;
    case 'follow-redirect':
      return onRedirectFollowed(step, reply);
    default:
      return reply satisfies never;
  }
}
