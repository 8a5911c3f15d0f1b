import { type ReactNode, useEffect, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { wasMovedToAudience } from '../audience/roles.js';
import { fullName, keyOf } from '../components/names.js';
import { useText } from '../context.js';
import type { CallText } from '../text.js';

/** In a larger call, announcing each join and leave would drown out the speaker. */
const MAX_MEMBERS_ANNOUNCED = 30;

function describeRosterChanges(before: readonly Member[], now: readonly Member[], text: CallText): string[] {
  const earlier = new Map(before.map((member) => [keyOf(member), member]));
  const small = now.filter(({ state }) => state === 'joined').length <= MAX_MEMBERS_ANNOUNCED;
  return now.flatMap((member) => {
    const { state, handRaisedAt } = member;
    const [name, was] = [fullName(member), earlier.get(keyOf(member))];
    if (state === 'waiting' && was?.state !== 'waiting') return [text.knocks(name)];
    if (handRaisedAt && !was?.handRaisedAt) return [text.raisedHand(name)];
    // It has a notice of its own.
    if (wasMovedToAudience(was, member)) return [];
    if (!small || (state === 'joined') === (was?.state === 'joined')) return [];
    return [state === 'joined' ? text.joined(name) : text.left(name)];
  });
}

/** An ARIA live region that announces joins, leaves, raised hands, messages, reactions and mutes. */
export function Announcer({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const [lines, setLines] = useState<{ id: number; line: string }[]>([]);
  useEffect(() => {
    const say = (line: string): void =>
      setLines((said) => [...said.slice(-4), { id: (said.at(-1)?.id ?? 0) + 1, line }]);
    let { members, microphoneMuted } = call;
    const stops = [
      call.on('members', (now) => {
        describeRosterChanges(members, now, text).forEach(say);
        members = now;
      }),
      call.on('message', ({ author, text: body, time, broadcast }) => {
        const isNew = !samePerson(author, call.me) && time >= (call.me?.joinedAt ?? '');
        // A broadcast has a notice of its own.
        if (isNew && !broadcast) say(text.said(fullName(author), body));
      }),
      call.on('privateMessage', ({ author, text: body, time }) => {
        if (samePerson(author, call.me) || time < (call.me?.joinedAt ?? '')) return;
        // A shared screen's sound can carry the screen reader's voice.
        say(call.screenShared ? text.chatPrivateConcealed : text.chatPrivatePreview(fullName(author), body));
      }),
      call.on('reaction', (reaction, author) => say(text.reacted(fullName(author), reaction))),
      call.on('change', () => {
        if (call.microphoneMuted !== microphoneMuted)
          say(call.microphoneMuted ? text.youAreMuted : text.youAreLive);
        ({ microphoneMuted } = call);
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [call, text]);
  return (
    <div className="crl-unseen" aria-live="polite" data-announcer>
      {lines.map(({ id, line }) => (
        <p key={id}>{line}</p>
      ))}
    </div>
  );
}
