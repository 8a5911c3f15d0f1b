import { kindOf } from '@carillon/protocol';
import { Crown, EllipsisVertical, Eye, Hand, MicOff, ShieldCheck, UserX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { isError } from '../../core/errors.js';
import { type Member, samePerson } from '../../core/model.js';
import { hasAudience } from '../audience/roles.js';
import { MessagePrivately } from '../chat/message-privately.js';
import { PersonRow } from '../components/avatar.js';
import { IconButton } from '../components/icon-button.js';
import { Menu, MenuItem } from '../components/menu.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import { PersonVolume } from '../devices/person-volume.js';
import { useVolume } from '../devices/volumes.js';
import type { Run } from '../hooks/action.js';

interface Props {
  call: CallSession;
  run: Run;
  member: Member;
  editRights: () => void;
  confirmRemoval: () => void;
}

export function JoinedMember({ call, run, member, editRights, confirmRemoval }: Props): ReactNode {
  const text = useText();
  const own = samePerson(member, call.me);
  const muted =
    member.mutedByHost ||
    !member.legs.some(({ tracks }) => tracks.some((track) => track.source === 'microphone' && !track.muted));
  const audible =
    !member.mutedByHost &&
    member.legs.some(({ tracks }) =>
      tracks.some((track) => kindOf(track.source) === 'audio' && !track.muted),
    );
  const mutedForMe = useVolume(call.id, member).muted;
  const group = !call.twoParty;
  const moveToAudience = (): Promise<void> =>
    call.host.moveToAudience(member).catch((cause: unknown) => {
      throw isError(cause, 'forbidden') ? new Error(text.rightsProtected, { cause }) : cause;
    });
  return (
    <PersonRow
      name={member.name}
      picture={member.picture}
      domain={member.domain}
      detail={[
        own && text.yourself,
        group && member.role === 'host' && text.host,
        member.role === 'viewer' && text.viewer,
        text.kinds[member.kind],
        mutedForMe && text.mutedForYou,
      ]
        .filter(Boolean)
        .join(' · ')}
    >
      {member.handRaisedAt && <Hand size={18} role="img" aria-label={text.handRaised} />}
      {muted && <MicOff size={18} className="crl-faint" role="img" aria-label={text.muted} />}
      <MessagePrivately call={call} member={member} />
      {group && call.isHost && !own && (
        <Menu
          trigger={
            <IconButton icon={EllipsisVertical} label={text.actionsFor(fullName(member))} tone="quiet" />
          }
        >
          {audible && (
            <MenuItem
              icon={MicOff}
              label={text.muteThem}
              onSelect={() => run(() => call.host.mute(member))}
            />
          )}
          {member.handRaisedAt && (
            <MenuItem
              icon={Hand}
              label={text.lowerHand}
              onSelect={() => run(() => call.host.lowerHand(member))}
            />
          )}
          {hasAudience(call) && member.kind === 'user' && member.role !== 'viewer' && (
            <MenuItem icon={Eye} label={text.moveToAudience} onSelect={() => run(moveToAudience)} />
          )}
          {call.supports('roles') && (
            <MenuItem icon={ShieldCheck} label={text.rights} onSelect={editRights} />
          )}
          {member.kind === 'user' && member.role !== 'host' && (
            <MenuItem
              icon={Crown}
              label={text.makeHost}
              onSelect={() => run(() => call.host.handOver(member))}
            />
          )}
          <MenuItem icon={UserX} label={text.remove} danger onSelect={confirmRemoval} />
        </Menu>
      )}
      {!own && <PersonVolume call={call} person={member} />}
    </PersonRow>
  );
}
