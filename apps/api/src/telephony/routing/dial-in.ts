// Joining a meeting by its PIN.
import { randomInt } from 'node:crypto';
import { CarillonError, type RpcResult } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import type { Turn } from '../interpreter/draft.js';
import { dialTo } from '../twiml/read-dial.js';
import { MOST_PARTICIPANTS } from '../twiml/read-options.js';
import { once } from '../twiml/read-prompts.js';
import type { ConferenceNoun, Verb } from '../twiml/verbs.js';

const PIN_DIGITS = 9;
const SITTING: Omit<ConferenceNoun, 'name'> = {
  // The meeting's users see who comes and goes, as they do for any member.
  settings: { most: MOST_PARTICIPANTS, callback: null, recording: null, beepsForPhonesOnly: true },
  label: null,
  muted: false,
  starts: true,
  ends: false,
  beepOnEnter: true,
  beepOnExit: true,
  coachedSid: null,
  music: 'stock',
};

const saying = (text: string) => once({ is: 'speech', text, male: false, language: 'en' });

/** A caller has three tries. */
export function askForPin(): Verb[] {
  const again = 'That is not the PIN of a meeting. Please try again.';
  const asks = ["Enter the meeting's PIN, and then the hash key.", again, again].map((text): Verb => ({
    is: 'Gather',
    cues: [saying(text)],
    action: null,
    takesDigits: true,
    timeoutMs: 10_000,
    finishOnKey: '#',
    numDigits: PIN_DIGITS,
    actionOnEmptyResult: false,
    asksPin: true,
  }));
  return [...asks, { is: 'Say', cue: saying('Goodbye.') }];
}

export async function enterByPin({ tx, line: { accountSid }, state }: Turn, pin: string): Promise<void> {
  const channel = await tx.channel.findUnique({ where: { accountSid_pin: { accountSid, pin } } });
  if (channel)
    state.main.verbs = [dialTo({ is: 'conference', sitting: { ...SITTING, name: channel.id }, byPin: true })];
}

export async function dialInOf(
  db: Queries,
  accountSid: string,
  id: string,
  { renew, host }: { renew: boolean; host: string },
): Promise<RpcResult<'calls.dial_in'>> {
  const channel = await db.channel.findUnique({ where: { id, accountSid } });
  if (!channel) throw new CarillonError('not_found', 'There is no such channel.');
  if (channel.kind !== 'group' || channel.homeDomain)
    throw new CarillonError('conflict', 'A phone can dial in only to a group channel of this deployment.');
  if (renew || !channel.pin) {
    const pin = String(randomInt(10 ** (PIN_DIGITS - 1), 10 ** PIN_DIGITS));
    const taken = await db.channel.count({ where: { accountSid, pin } });
    if (taken === 0) await db.channel.updateMany({ where: { id, pin: channel.pin }, data: { pin } });
    return dialInOf(db, accountSid, id, { renew: renew && taken > 0, host });
  }
  const addresses = await db.sipAddress.findMany({
    where: { accountSid, meetings: true },
    orderBy: { createdAt: 'asc' },
    take: 20,
  });
  return {
    pin: channel.pin,
    addresses: addresses.map(({ name }) => (name.startsWith('+') ? name : `sip:${name}@${host}`)),
  };
}
