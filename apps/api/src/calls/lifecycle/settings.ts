// How a call follows its channel's settings, and the times at which it changes by itself.
import { isDeepStrictEqual } from 'node:util';
import { CarillonError } from '@carillon/protocol';
import { closeBreakouts } from './breakouts.js';
import type { ChannelRules, CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { scheduleEnd } from './end-time.js';
import { admitThoseWhoPass } from './joining.js';
import { finish } from './leaving.js';
import { isProgram } from './permissions.js';
import { isActive } from './state.js';
import { updateHost } from './succession.js';
import { headerView, isoTime } from './views.js';

/** How long recorders and agents wait for a person to come. */
const ABANDON_MS = 60_000;

export function requireOpen({ opensAt, settings: { closesAt } }: ChannelRules, now: number): void {
  if (opensAt !== null && now < opensAt)
    throw new CarillonError('not_open', `This room opens at ${isoTime(opensAt)}.`, {
      details: { opens_at: isoTime(opensAt) },
    });
  if (closesAt !== null && now >= closesAt)
    throw new CarillonError('not_open', `This room closed at ${isoTime(closesAt)}.`, {
      details: { closes_at: isoTime(closesAt) },
    });
}

export function applySettings(draft: Draft, { settings, lobby }: CommandOf<'apply_settings'>): void {
  const { call } = draft;
  if (call.status === 'finished') return;
  const before = headerView(call);
  Object.assign(call, settings, { lobby: lobby ?? call.lobby });
  scheduleEnd(call, draft.now);
  updateHost(call);
  if (!isDeepStrictEqual(before, headerView(call))) draft.emit('call.updated');
  admitThoseWhoPass(draft);
}

export function callDeadlines(draft: Draft): void {
  const { call, now } = draft;
  const isDue = (time: number | null): boolean => time !== null && time <= now && call.status !== 'finished';
  if (isDue(call.warnAt)) {
    call.warnAt = null;
    draft.emit('call.ending');
  }
  // A mirror only warns. Its home ends the call and the breakout rooms.
  if (call.homeDomain !== null) return;
  if (isDue(call.endsAt) || isDue(call.abandonAt)) finish(draft, 'expired');
  if (isDue(call.breakoutsEndAt)) closeBreakouts(draft, { by: null });
}

export function timeAbandonment({ call, now }: Draft): void {
  const active = call.members.filter(isActive);
  const isAbandoned = active.length > 0 && active.every(isProgram) && call.viewerCount === 0;
  call.abandonAt = isAbandoned ? (call.abandonAt ?? now + ABANDON_MS) : null;
}
