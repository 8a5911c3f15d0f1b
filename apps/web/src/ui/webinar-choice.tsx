import type { DefaultRole } from '@carillon/client';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { Choice } from './choice.tsx';

/** `existing` is for a channel that may have a live call. */
export function WebinarChoice({
  checked = false,
  existing = false,
}: {
  checked?: boolean;
  existing?: boolean;
}): ReactNode {
  const hint = existing ? `${text.webinarHint} ${text.webinarFromNextCall}` : text.webinarHint;
  return <Choice name="webinar" label={text.webinarChoice} hint={hint} checked={checked} />;
}

/** Undefined if the box is as it was, so that someone else's change in the meantime stays. */
export function chosenDefaultRole(
  values: Record<string, string>,
  wasWebinar = false,
): DefaultRole | undefined {
  const isWebinar = 'webinar' in values;
  if (isWebinar === wasWebinar) return undefined;
  return isWebinar ? 'viewer' : 'participant';
}
