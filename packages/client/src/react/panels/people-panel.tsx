import { LayoutGrid } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { CarillonClient } from '../../client/client.js';
import { type Member, type Person, samePerson } from '../../core/model.js';
import { AudienceSection } from '../audience/audience-section.js';
import { presentMembers } from '../audience/roles.js';
import { PersonRow } from '../components/avatar.js';
import { keyOf, roomName } from '../components/names.js';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { describeUnanswered, topicOf } from '../screens/call-changes.js';
import { useNotify } from '../screens/notice-store.js';
import { JoinedMember } from './joined-member.js';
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

function HostSettings({ call, run }: Props): ReactNode {
  const text = useText();
  const { lobby, locked } = call.info;
  return (
    <div className="crl-settings">
      <Setting
        label={text.lobby}
        checked={lobby}
        onChange={(on) => run(() => call.host.configure({ lobby: on }))}
      />
      <Setting
        label={text.lock}
        checked={locked}
        onChange={(on) => run(() => call.host.configure({ locked: on }))}
      />
    </div>
  );
}

interface PeoplePanelProps extends Props {
  client: CarillonClient | undefined;
  addPhone: () => void;
  openBreakouts: () => void;
  editRights: (member: Member) => void;
  confirmRemoval: (member: Member) => void;
}

export function PeoplePanel({
  call,
  run,
  client,
  addPhone,
  openBreakouts,
  editRights,
  confirmRemoval,
}: PeoplePanelProps): ReactNode {
  const text = useText();
  const { members } = call;
  const { lobby, locked, breakouts } = call.info;
  const waiting = members.filter(({ state }) => state === 'waiting');
  const ringing = members.filter(({ state }) => state === 'ringing');
  const joined = presentMembers(call);
  // Raised hands come first, in the order in which they went up.
  joined.sort((a, b) => (a.handRaisedAt ?? 'z').localeCompare(b.handRaisedAt ?? 'z'));

  const mayInvite = call.isHost || !(lobby || locked || call.me?.role === 'viewer');
  const { show } = useNotify();
  // Someone who is busy for a second time looks no different in the roster.
  async function invite(person: Person): Promise<void> {
    await call.invite(person);
    const member = call.members.find((other) => samePerson(other, person));
    const sentence = member && describeUnanswered(member, text);
    if (sentence) show(topicOf(member), { text: sentence });
  }
  const invitation = (person: Person): ReactNode =>
    ![...joined, ...ringing, ...waiting].some((member) => samePerson(member, person)) && (
      <button type="button" className="crl-button" onClick={() => run(() => invite(person))}>
        {text.invite}
      </button>
    );

  const rowsIn = (roomId: string | null): ReactNode[] =>
    joined
      .filter(({ breakoutId }) => breakoutId === roomId)
      .map((member) => (
        <JoinedMember
          key={keyOf(member)}
          call={call}
          run={run}
          member={member}
          editRights={() => editRights(member)}
          confirmRemoval={() => confirmRemoval(member)}
        />
      ));

  return (
    <div className="crl-scroll">
      {client?.meetingId === null && mayInvite && <PeopleSearch client={client} actions={invitation} />}
      <PhoneOptions call={call} addPhone={client?.dials && mayInvite ? addPhone : undefined} />
      {call.isHost && !call.twoParty && <HostSettings call={call} run={run} />}
      {call.isHost && !call.twoParty && call.supports('roles') && (
        <button type="button" className="crl-button" onClick={openBreakouts}>
          <LayoutGrid size={18} aria-hidden /> {text.breakouts}
        </button>
      )}
      {waiting.length > 0 && <h3>{text.inTheLobby(waiting.length)}</h3>}
      <ul className="crl-list">
        {waiting.map((member) => (
          <PersonRow key={keyOf(member)} name={member.name} picture={member.picture} domain={member.domain}>
            {call.isHost && <AdmitButtons call={call} run={run} member={member} />}
          </PersonRow>
        ))}
      </ul>
      <h3>{breakouts.length > 0 ? text.mainRoom : text.inTheCall(joined.length)}</h3>
      <ul className="crl-list">
        {ringing.map((member) => (
          <PersonRow
            key={keyOf(member)}
            name={member.name}
            picture={member.picture}
            domain={member.domain}
            detail={text.ringing}
          >
            {client?.hasDirectory !== false && (call.isHost || samePerson(member.invitedBy, call.me)) && (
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
        {rowsIn(null)}
      </ul>
      {breakouts.map((room) => (
        <Fragment key={room.id}>
          <h3 dir="auto">{roomName(room, text)}</h3>
          <ul className="crl-list">{rowsIn(room.id)}</ul>
        </Fragment>
      ))}
      <AudienceSection call={call} run={run} editRights={editRights} confirmRemoval={confirmRemoval} />
    </div>
  );
}
