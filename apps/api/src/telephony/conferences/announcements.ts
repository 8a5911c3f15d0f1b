import { LIMITS } from '@carillon/protocol';
import type { Cue } from '@carillon/protocol/internal';
import { redactUrl } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Conference } from '../../generated/client.js';
import { newId } from '../../platform/ids.js';
import { Runtime } from '../../platform/runtime.js';
import { raiseAlert } from '../store/alerts.js';
import { TwimlTransactions } from '../store/transactions.js';
import { CODES, once, TwimlError, type Verb, type VoiceWebhook } from '../twiml/verbs.js';
import { DocumentFetcher } from '../webhooks/document-fetcher.js';
import type { WebhookRequest } from '../webhooks/webhook-client.js';
import { playToUsers } from './announcer.js';
import { connectedSids, participantsOf } from './conferences.js';
import { queueConferenceEvent } from './events.js';
import { lockConference } from './locks.js';

function cueOf(verb: Verb): Cue {
  if (verb.is === 'Pause') return once({ is: 'silence', ms: verb.ms });
  if (verb.is === 'Say' || verb.is === 'Play') return { ...verb.cue, loop: verb.cue.loop || 1 };
  throw new TwimlError(CODES.brokenDocument, `<${verb.is}> is not supported in an announcement.`);
}

/** Plays the document at an `AnnounceUrl` to a whole conference, or to one participant. */
@Injectable()
export class Announcements {
  constructor(
    private readonly runtime: Runtime,
    private readonly documents: DocumentFetcher,
    private readonly transactions: TwimlTransactions,
  ) {}

  /** Returns at once. An application with one thread cannot serve the document until its REST request has returned. */
  make(conference: Conference, webhook: VoiceWebhook, participantSid?: string): void {
    this.#make(conference, webhook, participantSid).catch((err: unknown) =>
      this.runtime.log.warn({ err, sid: conference.sid }, 'an announcement could not be played'),
    );
  }

  async #make(
    conference: Conference,
    webhook: VoiceWebhook,
    participantSid: string | undefined,
  ): Promise<void> {
    const { sid, accountSid, name } = conference;
    const params = {
      AccountSid: accountSid,
      ConferenceSid: sid,
      FriendlyName: name,
      ...(participantSid && { CallSid: participantSid }),
    };
    const outcome = await this.#cues({ accountSid, callSid: participantSid ?? null, params }, webhook).catch(
      (error: unknown) => (error instanceof TwimlError ? error : Promise.reject(error as Error)),
    );
    await this.transactions.run(async (transaction) => {
      const [first, ...rest] = connectedSids(await participantsOf(transaction, conference)).filter(
        (one) => one === (participantSid ?? one),
      );
      if (!first) return;
      if (outcome instanceof TwimlError) {
        await raiseAlert(transaction.tx, first, {
          code: outcome.code,
          message: outcome.message,
          url: redactUrl(webhook.url),
        });
        return queueConferenceEvent(transaction, conference, 'announcement-fail', {
          ReasonAnnouncementFailed: outcome.message,
        });
      }
      // Read again under the lock, because the group call may have started during the fetch.
      await lockConference(transaction.tx, conference);
      const current = await transaction.tx.conference.findUniqueOrThrow({ where: { sid } });
      const toUsers = !participantSid && (await playToUsers(transaction, current, outcome, sid));
      await transaction.send(first, { is: 'overlay', cues: outcome, announces: toUsers ? undefined : sid });
      await transaction.send(rest, { is: 'overlay', cues: outcome });
    });
  }

  /** The cues of a document, and of the documents that it redirects to. */
  async #cues(request: Omit<WebhookRequest, 'webhook' | 'token'>, first: VoiceWebhook): Promise<Cue[]> {
    const cues: Cue[] = [];
    for (let webhook = first, count = 0; count <= LIMITS.redirects; count++) {
      const { verbs } = await this.documents.fetch({ ...request, webhook, token: newId() });
      const redirect = verbs.find((verb) => verb.is === 'Redirect');
      cues.push(...verbs.slice(0, redirect && verbs.indexOf(redirect)).map(cueOf));
      // They must fit in one NATS message to the voice node.
      if (count > 0 && JSON.stringify(cues).length > LIMITS.twimlBytes)
        throw new TwimlError(
          CODES.tooLarge,
          `The announcement's documents come to more than ${LIMITS.twimlBytes / 1024} kB.`,
        );
      if (!redirect) return cues;
      webhook = redirect.webhook;
    }
    throw new TwimlError(
      CODES.tooManyRedirects,
      `An announcement redirects at most ${LIMITS.redirects} times.`,
    );
  }
}
