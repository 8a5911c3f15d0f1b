import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName, roomName } from '../components/names.js';
import { useText } from '../context.js';
import { type CallText, CONTROLS } from '../text.js';

const SHOWN_MS = 12_000;

type Topic = 'rights' | 'room' | 'broadcast';

function describeRights(before: Member | undefined, now: Member, text: CallText): string {
  if (!before) return now.role === 'viewer' ? text.youAre.viewer : '';
  const changed = CONTROLS.filter((name) => before.permissions[name] !== now.permissions[name]);
  if (before.role === now.role)
    return changed.map((name) => (now.permissions[name] ? text.gained : text.lacks)[name]).join(' ');
  // A role from a newer server has no text.
  const role = text.youAre[now.role] ?? '';
  const gainedDevice = changed.some((name) => name.startsWith('publish') && now.permissions[name]);
  return gainedDevice ? `${role} ${text.devicesStayOff}` : role;
}

/** Tells the member of a change to their role, permissions or room, and of a host's broadcast. */
export function MemberNotices({ call, covered }: { call: CallSession; covered: boolean }): ReactNode {
  const text = useText();
  const [notices, setNotices] = useState<Partial<Record<Topic, string>>>({});
  const last = useRef<Member | undefined>(undefined);
  useEffect(() => {
    const tell = (topic: Topic, notice: string): void => {
      if (notice) setNotices((others) => ({ ...others, [topic]: notice }));
    };
    const compare = (): void => {
      const { me, breakout } = call;
      const before = last.current;
      if (me?.state !== 'joined') return;
      if (call.kind === 'group' || before?.role === me.role) tell('rights', describeRights(before, me, text));
      if (me.breakoutId !== (before?.breakoutId ?? null))
        tell('room', breakout ? text.movedTo(roomName(breakout, text)) : text.movedBack);
      last.current = me;
    };
    compare();
    const stops = [
      call.on('members', compare),
      call.on('message', ({ broadcast, author, text: body, time }) => {
        const isNew = !samePerson(author, call.me) && time >= (call.me?.joinedAt ?? '');
        if (broadcast && isNew) tell('broadcast', text.broadcastFrom(fullName(author), body));
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [call, text]);

  // A broadcast stays until it is dismissed, and the others for as long as a panel may hide them.
  const { rights, room } = notices;
  useEffect(() => {
    if (covered || !(rights ?? room)) return undefined;
    const timer = setTimeout(() => setNotices(({ broadcast }) => ({ broadcast })), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [covered, rights, room]);

  return (
    <div className="crl-notice-list" role="status" aria-atomic={false}>
      {Object.entries(notices).map(
        ([topic, notice]) =>
          notice && (
            <div className="crl-notice" key={topic}>
              <span className="crl-clamped" dir="auto">
                {notice}
              </span>
              <IconButton
                icon={X}
                label={text.dismiss}
                tone="quiet"
                onClick={() => setNotices({ ...notices, [topic]: undefined })}
              />
            </div>
          ),
      )}
    </div>
  );
}
