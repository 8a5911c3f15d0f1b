// What a line makes of its SIP call's news.
import type { SipReport } from '@carillon/protocol/internal';
import type { FinalStatus, SipCallee, SipState } from './state.js';
import type { Turn } from './draft.js';
import { pickUp } from '../recordings/recordings.js';
import { type TwimlAlert, CODES, type VoiceWebhook, type Params } from '../twiml/verbs.js';
import { followRedirect } from '../routing/redirects.js';
import { route } from '../routing/outbound.js';

const OUTCOMES: Record<number, FinalStatus> = {
  486: 'busy',
  600: 'busy',
  603: 'busy',
  408: 'no-answer',
  480: 'no-answer',
  487: 'no-answer',
};

/** What says that the trunk failed, and not the callee. */
const isTrunkFault = (code: number | undefined): boolean =>
  code === undefined || [401, 402, 403, 407, 408, 488].includes(code) || (code >= 500 && code < 600);

export function headerParams(headers: [string, string][]): Params {
  return Object.fromEntries(headers.map(([name, value]) => [`SipHeader_${name}`, value]));
}

export async function followSipCallee(turn: Turn, origin: SipCallee): Promise<void> {
  const {
    line,
    state: { sip },
  } = turn;
  if (!sip || turn.answered || turn.ending) return;
  const refused = sip.attempt === 0 && (await route(turn, origin, sip));
  if (refused) await refuse(turn, refused);
  else if (turn.reached(line.createdAt.getTime() + origin.timeoutMs)) turn.hangUp('no-answer');
}

/** Tells the `<Dial>` whether to play the callee's own sound, or ringback. */
async function setEarly(turn: Turn, sip: SipState, early: boolean): Promise<void> {
  const { link } = turn.state;
  if (link && early !== (sip.early ?? false)) await turn.report(link, 'early', { ceased: !early });
  sip.early = early;
}

/** The line's `<Dial>` gets it too, since whoever reads why a dial failed has the parent's sid to hand. */
async function refuse(turn: Turn, alert: TwimlAlert): Promise<void> {
  const { parentSid } = turn.line;
  await turn.alert(alert);
  if (parentSid) await turn.post(parentSid, { is: 'alert', ...alert });
  turn.hangUp('failed');
}

async function hearEnd(turn: Turn, { code, fault, contacts = [] }: SipReport): Promise<void> {
  const {
    line,
    state: { origin, sip },
  } = turn;
  if (origin.is !== 'sip-callee' || turn.answered || !sip) {
    if (fault) await turn.alert({ code: CODES.sipFailed, message: fault });
    return turn.hangUp(fault ? 'failed' : undefined);
  }
  await setEarly(turn, sip, false);
  // A 6xx speaks for every contact (RFC 3261, section 21.6).
  if (contacts.length > 0 || (sip.redirects?.left.length && (code ?? 0) < 600)) {
    const refused = await followRedirect(turn, origin, sip, contacts);
    if (!refused) return void (sip.params = {});
    if (contacts.length > 0) return refuse(turn, refused);
  }
  const outcome = OUTCOMES[code ?? 0] ?? 'failed';
  const failsOver = sip.hurried && isTrunkFault(code) && line.status !== 'ringing';
  if (outcome === 'failed' || failsOver)
    await turn.alert({
      code: CODES.sipFailed,
      message: fault ?? `${line.trunkSid ? `The trunk ${line.trunkSid}` : 'The SIP peer'} answered ${code}.`,
      warning: failsOver,
    });
  if (!failsOver) return turn.hangUp(outcome);
  const refused = await route(turn, origin, sip);
  if (refused) turn.hangUp('failed');
  else sip.params = {};
}

export async function hearSip(turn: Turn, report: SipReport): Promise<void> {
  const {
    line,
    state: { sip },
  } = turn;
  const { attempt, stage, call_id, code, headers = [], dialog } = report;
  if (attempt !== sip?.attempt) return;
  Object.assign(
    sip.params,
    call_id && { SipCallId: call_id },
    code && { SipResponseCode: String(code) },
    headerParams(headers),
  );
  sip.dialog = dialog ?? sip.dialog;
  if (stage === 'ended') return hearEnd(turn, report);
  if (stage === 'answered') return pickUp(turn);
  if (line.status === 'initiated') await turn.advance('ringing');
  await setEarly(turn, sip, stage === 'early');
}

/** The other end of the line's bridge, where a `referUrl` can move it. An application may be another account's, and is never moved. */
export function transferee({
  state: { main, link },
}: Turn): { sid: string; dialId: string; refer: VoiceWebhook } | undefined {
  const { activity } = main;
  if (activity?.is !== 'dial')
    return link?.refer && link.stage === 'bridged' ? { ...link, refer: link.refer } : undefined;
  const { id, peer, verb, bridgedAt } = activity;
  return verb.refer && peer && !peer.isApplication && bridgedAt !== null
    ? { sid: peer.sid, dialId: id, refer: verb.refer }
    : undefined;
}

/** The party that asks for a transfer leaves, and `referUrl` says what becomes of the other. */
export async function hearRefer(turn: Turn, target: string): Promise<void> {
  const other = transferee(turn);
  if (other)
    await turn.post(other.sid, {
      is: 'transfer',
      dialId: other.dialId,
      to: { hook: other.refer, params: { ReferTransferTarget: target } },
    });
}
