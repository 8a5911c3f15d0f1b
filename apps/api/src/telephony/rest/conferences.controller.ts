import { Controller } from '@nestjs/common';
import type { Conference } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { Announcements } from '../conferences/announcements.js';
import {
  addParticipant,
  checkCoached,
  ConferenceError,
  endConference,
  participantsOf,
  removeParticipant,
} from '../conferences/conferences.js';
import { lockConference, lockParticipant, type Participation } from '../conferences/locks.js';
import { changeParticipant } from '../conferences/participants.js';
import { newScript } from '../interpreter/state.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { TwimlTransactions } from '../store/transactions.js';
import { dialTo } from '../twiml/built-in-verbs.js';
import type { Fields } from '../twiml/fields.js';
import { PARTICIPANT_RECORDING_EVENTS, readConferenceNoun, readMusic } from '../twiml/read-options.js';
import type { Music } from '../twiml/verbs.js';
import { found, TwilioError } from './errors.js';
import { dateFilter, pageOf } from './listing.js';
import { placeCall } from './outbound-calls.js';
import { Twilio, type TwilioRequest } from './route.js';
import { conferenceView, participantView, type View } from './views.js';

const PARTICIPANTS = 'Conferences/:parent/Participants';

function newMusic(fields: Fields, name: 'Hold' | 'Wait'): Music | undefined {
  const music = readMusic(fields, `${name}Url`, `${name}Method`, name === 'Hold' ? 'GET' : 'POST');
  return music === 'stock' ? undefined : music;
}

@Controller()
export class ConferencesController {
  constructor(
    private readonly db: Database,
    private readonly transactions: TwimlTransactions,
    private readonly announcements: Announcements,
  ) {}

  @Twilio('GET', 'Conferences')
  async list(request: TwilioRequest): Promise<View> {
    const { accountSid, fields } = request;
    const where = {
      accountSid,
      name: fields.text('FriendlyName') || undefined,
      status: fields.choice('Status', ['init', 'in-progress', 'completed']),
      createdAt: dateFilter(fields, 'DateCreated'),
      updatedAt: dateFilter(fields, 'DateUpdated'),
    };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.conference.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { conferences: rows.map(conferenceView), ...envelope };
  }

  @Twilio('GET', 'Conferences/:sid')
  async get({ accountSid, sid }: TwilioRequest): Promise<View> {
    return conferenceView(await this.#find(accountSid, sid));
  }

  @Twilio('POST', 'Conferences/:sid')
  async update(request: TwilioRequest): Promise<View> {
    const { accountSid, sid, fields } = request;
    const conference = await this.#find(accountSid, sid);
    const announcement = fields.webhook('AnnounceUrl', 'AnnounceMethod');
    if (fields.choice('Status', ['completed'])) {
      await this.transactions.run(async (transaction) => {
        await lockConference(transaction.tx, conference);
        const live = await transaction.tx.conference.findUnique({
          where: { sid, status: { not: 'completed' } },
        });
        if (live) await endConference(transaction, live, 'conference-ended-via-api');
      });
    } else if (announcement) this.announcements.make(conference, announcement);
    return this.get(request);
  }

  @Twilio('GET', PARTICIPANTS)
  async participants(request: TwilioRequest): Promise<View> {
    const { accountSid, parent, fields } = request;
    const coaching = fields.flag('Coaching');
    const where = {
      conferenceSid: (await this.#find(accountSid, parent)).sid,
      muted: fields.flag('Muted'),
      hold: fields.flag('Hold'),
      coachedSid: coaching === undefined ? undefined : coaching ? { not: null } : null,
    };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.participant.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { participants: rows.map((row) => participantView(accountSid, row)), ...envelope };
  }

  /** The path may have a conference's name in place of its sid. The conference is then created if need be. */
  @Twilio('POST', PARTICIPANTS, 201)
  async add(request: TwilioRequest): Promise<View> {
    const { accountSid, parent, fields } = request;
    const named = /^CF[\da-f]{32}$/.test(parent) ? await this.#find(accountSid, parent) : undefined;
    if (named?.status === 'completed') throw new TwilioError(16_001, 'The conference has ended.');
    if (parent.length > 256) fields.refuse('The name of a conference', 'must be at most 256 characters');
    const [sid, noun] = [newSid('CA'), readConferenceNoun(fields, named?.name ?? parent, 'conference')];
    return this.#transact(async (transaction) => {
      const { participant } = await addParticipant(transaction, { sid, accountSid }, noun);
      await placeCall(
        transaction,
        request,
        { main: newScript('main', [dialTo({ is: 'conference', conference: noun })]), hasParticipant: true },
        { sid, recordingEvents: PARTICIPANT_RECORDING_EVENTS },
      );
      return participantView(accountSid, participant, 'queued');
    });
  }

  @Twilio('GET', `${PARTICIPANTS}/:sid`)
  participant(request: TwilioRequest): Promise<View> {
    return this.#transact(async (transaction) =>
      participantView(request.accountSid, (await this.#lockParticipant(transaction, request)).participant),
    );
  }

  @Twilio('POST', `${PARTICIPANTS}/:sid`)
  async updateParticipant(request: TwilioRequest): Promise<View> {
    const { accountSid, fields } = request;
    const announcement = fields.webhook('AnnounceUrl', 'AnnounceMethod');
    const coachedSid = fields.flag('Coaching') === false ? null : fields.text('CallSidToCoach') || undefined;
    const { conference, participant } = await this.#transact(async (transaction) => {
      const participation = await this.#lockParticipant(transaction, request);
      const { sid } = participation.participant;
      if (fields.flag('Coaching') && !(coachedSid ?? participation.participant.coachedSid))
        fields.refuse('Coaching', 'needs CallSidToCoach');
      checkCoached(
        (await participantsOf(transaction, participation.conference)).filter((other) => other.sid !== sid),
        coachedSid ?? null,
      );
      await changeParticipant(transaction, participation, {
        // Twilio treats any other value of `Muted` as false.
        muted: fields.text('Muted') ? fields.text('Muted')?.toLowerCase() === 'true' : undefined,
        hold: fields.flag('Hold'),
        endOnExit: fields.flag('EndConferenceOnExit'),
        beepOnExit: fields.flag('BeepOnExit'),
        holdMusic: newMusic(fields, 'Hold'),
        waitMusic: newMusic(fields, 'Wait'),
        coachedSid,
      });
      await transaction.send(sid, { is: 'wake' });
      return participation;
    });
    if (announcement) this.announcements.make(conference, announcement, participant.sid);
    return participantView(accountSid, participant);
  }

  @Twilio('DELETE', `${PARTICIPANTS}/:sid`)
  kick(request: TwilioRequest): Promise<void> {
    return this.#transact(async (transaction) =>
      removeParticipant(
        transaction,
        await this.#lockParticipant(transaction, request),
        'participant_updated_via_api',
        'in-progress',
      ),
    );
  }

  async #find(accountSid: string, sid: string): Promise<Conference> {
    return found(await this.db.conference.findUnique({ where: { sid, accountSid } }), 'conference');
  }

  /** The path names a participant by its call's sid or by its label. */
  async #lockParticipant(
    transaction: TwimlTransaction,
    { accountSid, parent, sid }: TwilioRequest,
  ): Promise<Participation> {
    const where = { conference: { sid: parent, accountSid }, OR: [{ sid }, { label: sid }] };
    const named = await transaction.tx.participant.findFirst({ where });
    const participation = named && (await lockParticipant(transaction, named.sid));
    return found(participation?.conference.sid === parent ? participation : undefined, 'participant');
  }

  async #transact<T>(job: (transaction: TwimlTransaction) => Promise<T>): Promise<T> {
    try {
      return await this.transactions.run(job);
    } catch (error) {
      throw error instanceof ConferenceError ? new TwilioError(error.alert.code, error.message) : error;
    }
  }
}
