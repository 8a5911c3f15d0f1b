// How loud each person is for this user. It is kept by person and not by leg, so that it outlasts a rejoin of either.
import { useMemo } from 'react';
import type { Person } from '../../core/model.js';
import { keyOf } from '../components/names.js';
import { readPreference, setPreference, usePreference } from '../hooks/preference.js';

export interface Volume {
  /** From 0 to 1. */
  level: number;
  muted: boolean;
}

type Entry = Volume & { key: string };

/** The oldest are forgotten first. */
const MAX_ENTRIES = 200;
const FULL: Volume = { level: 1, muted: false };

function parse(stored = '[]'): Entry[] {
  try {
    return (JSON.parse(stored) as Entry[]).filter(({ level }) => level >= 0 && level <= 1);
  } catch {
    return [];
  }
}

export function setVolume(callId: string, person: Person, { level, muted }: Volume): void {
  const key = callId + keyOf(person);
  const others = parse(readPreference('volumes')).filter((entry) => entry.key !== key);
  setPreference('volumes', JSON.stringify([{ key, level, muted }, ...others].slice(0, MAX_ENTRIES)));
}

export function useVolume(callId: string, person: Person | undefined): Volume {
  const [stored, key] = [usePreference('volumes'), person && callId + keyOf(person)];
  return useMemo(() => parse(stored).find((entry) => entry.key === key) ?? FULL, [stored, key]);
}
