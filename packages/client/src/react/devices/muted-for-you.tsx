import { VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Person } from '../../core/model.js';
import { useText } from '../context.js';
import { useVolume } from './volumes.js';

/** Marks the tile of someone whom this user has muted for themselves. */
export function MutedForYou({ callId, person }: { callId: string; person: Person }): ReactNode {
  const text = useText();
  return useVolume(callId, person).muted && <VolumeX size={14} role="img" aria-label={text.mutedForYou} />;
}
