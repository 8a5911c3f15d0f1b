import type { OperatorCall } from '@carillon/client/operator';
import { fullName } from '@carillon/client/react';
import { text } from './text.ts';

const NAMED = 3;
const day = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
const clock = new Intl.DateTimeFormat(undefined, {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
});

export const dayAndTime = (time: string): string => day.format(new Date(time));
export const exactTime = (time: string): string => clock.format(new Date(time));

export function durationOf({ startedAt, finishedAt }: OperatorCall): string {
  const seconds = Math.max(
    0,
    Math.round(((finishedAt ? Date.parse(finishedAt) : Date.now()) - Date.parse(startedAt)) / 1000),
  );
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** The first few members' names. For a live call, only those who are joined or ringing. */
export function memberSummary({ members, status }: OperatorCall): string {
  const shown = members.filter(
    ({ state }) => status === 'finished' || state === 'joined' || state === 'ringing',
  );
  const names = shown.slice(0, NAMED).map(fullName).join(', ');
  return shown.length > NAMED ? `${names} ${text.more(shown.length - NAMED)}` : names;
}

export function titleOf({ kind, channelName, members }: OperatorCall): string {
  return kind === 'direct' ? members.map(fullName).join(' – ') : (channelName ?? text.meeting);
}

export function nodesOf(paths: OperatorCall['paths']): string {
  return [...new Set(paths.map(({ node }) => node))].join(', ');
}
