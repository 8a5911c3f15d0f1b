import type { TwimlCall } from '../../generated/client.js';
import { endAnnouncerPlayback, forwardOverlay } from '../conferences/announcer.js';
import { removeParticipant } from '../conferences/conferences.js';
import { reportAnnouncement, reportSpeech } from '../conferences/events.js';
import { lockParticipant } from '../conferences/locks.js';
import { changeParticipant } from '../conferences/participants.js';
import type { StepEffect } from '../interpreter/effects.js';
import { ADD_FAILED } from '../interpreter/verbs/conference.js';
import { requestHangupAction, startRecording, stopRecordings } from '../recordings/recordings.js';
import { raiseAlert } from '../store/alerts.js';
import type { TwimlTransaction } from '../store/transaction.js';

/** Makes one of the interpreter's writes, in the step's transaction. */
export async function applyEffect(
  transaction: TwimlTransaction,
  call: TwimlCall,
  effect: StepEffect,
): Promise<void> {
  const { tx } = transaction;
  const { sid, accountSid } = call;
  switch (effect.is) {
    case 'send':
      return transaction.send(effect.to, effect.input);
    case 'callback':
      return transaction.queueCallback(
        { accountSid, resourceSid: sid, callSid: sid },
        effect.webhook,
        effect.params,
      );
    case 'alert':
      return raiseAlert(tx, sid, effect.alert);
    case 'start-recording':
      return startRecording(transaction, call, effect);
    case 'stop-recording':
      return stopRecordings(transaction, effect.sid ? { sid: effect.sid } : { callSid: sid });
    case 'record-action':
      return requestHangupAction(transaction, effect);
    case 'leave-queue':
      await tx.queueMember.deleteMany({ where: { sid } });
      return;
    case 'leave-conference': {
      const participation = await lockParticipant(transaction, sid);
      if (!participation) return;
      const reason = participation.participant.connected ? effect.reason : ADD_FAILED;
      return removeParticipant(transaction, participation, reason, effect.status);
    }
    case 'toggle-mute': {
      const participation = await lockParticipant(transaction, sid);
      if (participation)
        await changeParticipant(transaction, participation, { muted: !participation.participant.muted });
      return;
    }
    case 'report-speech':
      return reportSpeech(transaction, sid, effect.speaking);
    case 'end-announcement':
      return effect.byAnnouncer
        ? endAnnouncerPlayback(transaction, effect.conferenceSid)
        : reportAnnouncement(transaction, effect.conferenceSid, 'announcement-end');
    case 'forward-overlay':
      return forwardOverlay(transaction, call.parentSid ?? '', effect.cues, effect.announces);
    default:
      return effect satisfies never;
  }
}
