import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Breakout, Member } from '../../core/model.js';
import { PersonRow } from '../components/avatar.js';
import { fullName, keyOf, roomName } from '../components/names.js';
import { useText } from '../context.js';

interface Props {
  call: CallSession;
  rooms: readonly Breakout[];
  roomOf: (member: Member) => string | null;
  onChoose: (member: Member, roomId: string | null) => void;
}

/** Everyone in the call, each with a choice of room. */
export function RoomChoice({ call, rooms, roomOf, onChoose }: Props): ReactNode {
  const text = useText();
  return (
    <ul className="crl-list crl-room-choice">
      {call.members
        .filter(({ state }) => state === 'joined')
        .map((member) => (
          <PersonRow key={keyOf(member)} name={member.name} picture={member.picture} domain={member.domain}>
            <select
              aria-label={text.roomOf(fullName(member))}
              value={roomOf(member) ?? ''}
              onChange={({ target }) => onChoose(member, target.value || null)}
            >
              <option value="">{text.mainRoom}</option>
              {rooms.map((room) => (
                <option key={room.id} value={room.id}>
                  {roomName(room, text)}
                </option>
              ))}
            </select>
          </PersonRow>
        ))}
    </ul>
  );
}
