import { kindOf } from '@carillon/protocol';
import { Crown, EllipsisVertical, Hand, MicOff, UserX } from 'lucide-react';
import { Switch } from 'radix-ui';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { CarillonClient } from '../../client/client.js';
import { type Member, type Person, samePerson } from '../../core/model.js';
import { PersonRow } from '../components/avatar.js';
import { IconButton } from '../components/icon-button.js';
import { Menu, MenuItem } from '../components/menu.js';
import { fullName, keyOf } from '../components/names.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { PeopleSearch } from './people-search.js';
import { PhoneOptions } from './phone-options.js';

interface Props {
  call: CallSession;
  run: Run;
}

export function AdmitButtons({ call, run, member }: Props & { member: Member }): ReactNode {
  const text = useText();
  return (
    <>
      <button type="button" className="crl-button" onClick={() => run(() => call.host.deny(member))}>
        {text.deny}
      </button>
      <button
        type="button"
        className="crl-button"
        data-tone="on"
        onClick={() => run(() => call.host.admit(member))}
      >
        {text.admit}
      </button>
    </>
  );
}

function JoinedMember({ call, run, member }: Props & { member: Member }): ReactNode {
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
  const group = call.kind === 'group';
  return (
    <PersonRow
      name={member.name}
      domain={member.domain}
      detail={[own && text.yourself, group && samePerson(member, call.info.host) && text.host]
        .filter(Boolean)
        .join(' · ')}
    >
      {member.handRaisedAt && <Hand size={18} role="img" aria-label={text.handRaised} />}
      {muted && <MicOff size={18} className="crl-faint" role="img" aria-label={text.muted} />}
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
          {member.address === undefined && (
            <MenuItem
              icon={Crown}
              label={text.makeHost}
              onSelect={() => run(() => call.host.handOver(member))}
            />
          )}
          <MenuItem icon={UserX} label={text.remove} danger onSelect={() => run(() => call.remove(member))} />
        </Menu>
      )}
    </PersonRow>
  );
}

function HostSettings({ call, run }: Props): ReactNode {
  const text = useText();
  const { lobby, locked } = call.info;
  const setting = (label: string, checked: boolean, name: 'lobby' | 'locked'): ReactNode => (
    <label className="crl-setting">
      {label}
      <Switch.Root
        className="crl-switch"
        checked={checked}
        onCheckedChange={(on) => run(() => call.host.configure({ [name]: on }))}
      >
        <Switch.Thumb />
      </Switch.Root>
    </label>
  );
  return (
    <div className="crl-settings">
      {setting(text.lobby, lobby, 'lobby')}
      {setting(text.lock, locked, 'locked')}
    </div>
  );
}

export function PeoplePanel({
  call,
  run,
  client,
  addPhone,
}: Props & { client: CarillonClient | undefined; addPhone: () => void }): ReactNode {
  const text = useText();
  const { members } = call;
  const [waiting, ringing, joined] = (['waiting', 'ringing', 'joined'] as const).map((state) =>
    members.filter((member) => member.state === state),
  ) as [Member[], Member[], Member[]];
  // Raised hands come first, in the order in which they went up.
  joined.sort((a, b) => (a.handRaisedAt ?? 'z').localeCompare(b.handRaisedAt ?? 'z'));

  const mayInvite = call.isHost || !(call.info.lobby || call.info.locked);
  const invitation = (person: Person): ReactNode =>
    ![...joined, ...ringing, ...waiting].some((member) => samePerson(member, person)) && (
      <button type="button" className="crl-button" onClick={() => run(() => call.invite(person))}>
        {text.invite}
      </button>
    );

  return (
    <div className="crl-scroll">
      {client?.meetingId === null && mayInvite && <PeopleSearch client={client} actions={invitation} />}
      <PhoneOptions call={call} addPhone={client?.dials && mayInvite ? addPhone : undefined} />
      {call.isHost && call.kind === 'group' && <HostSettings call={call} run={run} />}
      {waiting.length > 0 && <h3>{text.inTheLobby(waiting.length)}</h3>}
      <ul className="crl-list">
        {waiting.map((member) => (
          <PersonRow key={keyOf(member)} name={member.name} domain={member.domain}>
            {call.isHost && <AdmitButtons call={call} run={run} member={member} />}
          </PersonRow>
        ))}
      </ul>
      <h3>{text.inTheCall(joined.length)}</h3>
      <ul className="crl-list">
        {ringing.map((member) => (
          <PersonRow key={keyOf(member)} name={member.name} domain={member.domain} detail={text.ringing}>
            {(call.isHost || samePerson(member.invitedBy, call.me)) && (
              <button
                type="button"
                className="crl-button"
                onClick={() => run(() => call.cancelInvitation(member))}
              >
                {text.stopRinging}
              </button>
            )}
          </PersonRow>
        ))}
        {joined.map((member) => (
          <JoinedMember key={keyOf(member)} call={call} run={run} member={member} />
        ))}
      </ul>
    </div>
  );
}
