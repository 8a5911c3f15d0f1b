import type { CarillonClient, ChannelSummary, Person, User } from '@carillon/client';
import { IconButton, PersonRow, Problem, useAction } from '@carillon/client/react';
import { Crown, UserMinus, UserPlus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { text } from '../text.ts';
import { ListStatus, ShowMore } from '../ui/list-status.tsx';
import { FormDialog } from './forms.tsx';
import { PeoplePicker } from './people-picker.tsx';
import { MEMBERS_PER_PAGE, useMembers } from './use-channels.ts';

interface Props {
  client: CarillonClient;
  channel: ChannelSummary;
}

function AddMembers({
  client,
  channel,
  members,
  onClose,
}: Props & { members: readonly Person[]; onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState<readonly User[]>([]);
  async function add(): Promise<void> {
    const identities = chosen.map(({ identity }) => identity);
    if (identities.length > 0) await client.directory.addChannelMembers(channel.id, identities);
  }
  return (
    <FormDialog
      title={text.addMembers}
      submit={chosen.length > 0 ? text.addChosen(chosen.length) : text.done}
      action={add}
      onClose={onClose}
    >
      <PeoplePicker client={client} chosen={chosen} setChosen={setChosen} members={members} autoFocus />
    </FormDialog>
  );
}

function MemberRow({
  client,
  channel,
  member,
  onRemove,
}: Props & { member: Person; onRemove: () => void }): ReactNode {
  const { error, run } = useAction(text.channelErrors);
  const { identity, name, domain } = member;
  const isMe = !domain && identity === client.user.identity;
  const isOwner = !domain && identity === channel.owner?.identity;
  const isHost = !domain && channel.hosts.includes(identity);
  const role = isOwner ? text.channelOwner : isHost && text.host;
  const detail = (
    <>
      {role && `${role} · `}
      <bdi>{identity}</bdi>
    </>
  );
  return (
    <>
      <PersonRow
        name={name}
        domain={domain}
        detail={isMe ? [role, text.yourself].filter(Boolean).join(' · ') : detail}
      >
        {channel.may.manage && !isOwner && !isMe && (
          <>
            <IconButton
              icon={Crown}
              label={isHost ? text.unmakeChannelHost(name) : text.makeChannelHost(name)}
              tone={isHost ? 'on' : 'quiet'}
              onClick={() => run(() => client.directory.setChannelHost(channel.id, identity, !isHost))}
            />
            <IconButton icon={UserMinus} label={text.removeMember(name)} tone="quiet" onClick={onRemove} />
          </>
        )}
      </PersonRow>
      {error && (
        <li>
          <Problem>{error}</Problem>
        </li>
      )}
    </>
  );
}

export function MembersCard({ client, channel }: Props): ReactNode {
  const list = useMembers(client, channel.id);
  const [adding, setAdding] = useState(false);
  const [removing, setRemoving] = useState<Person>();
  const addButton = useRef<HTMLButtonElement>(null);
  const hasRemoved = useRef(false);
  // The row whose button had the focus is gone.
  useEffect(() => {
    if (hasRemoved.current && document.activeElement === document.body) addButton.current?.focus();
  }, [list.items, removing]);

  async function remove({ identity }: Person): Promise<void> {
    await client.directory.removeChannelMember(channel.id, identity);
    hasRemoved.current = true;
  }

  // Sorting a list of several pages would put each new page among the earlier ones.
  const loaded = list.items ?? [];
  const members =
    channel.memberCount <= MEMBERS_PER_PAGE
      ? loaded.toSorted((a, b) => a.name.localeCompare(b.name, text.locale))
      : loaded;
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.members(channel.memberCount)}</h2>
        {channel.may.manage && (
          <button className="crl-button" ref={addButton} onClick={() => setAdding(true)}>
            <UserPlus size={18} aria-hidden /> {text.addMembers}
          </button>
        )}
      </div>
      <ul className="crl-list">
        {members.map((member) => (
          <MemberRow
            key={`${member.domain} ${member.identity}`}
            client={client}
            channel={channel}
            member={member}
            onRemove={() => setRemoving(member)}
          />
        ))}
      </ul>
      <ListStatus list={list} />
      <ShowMore list={list} />
      {adding && (
        <AddMembers client={client} channel={channel} members={members} onClose={() => setAdding(false)} />
      )}
      {removing && (
        <FormDialog
          title={text.removeMemberQuestion(removing.name)}
          submit={text.confirmRemoveMember}
          action={() => remove(removing)}
          onClose={() => setRemoving(undefined)}
          danger
        >
          <p>{text.removeMemberDetail}</p>
          {channel.meetingCode && !channel.lobby && <p>{text.removedKeepsLink}</p>}
        </FormDialog>
      )}
    </section>
  );
}
