import type { CarillonClient, User } from '@carillon/client';
import { IconButton, Modal, PeopleSearch, PersonRow, Problem, useAction } from '@carillon/client/react';
import { Plus, Video } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { text } from '../text.ts';
import type { ChannelsProps } from './live-calls.tsx';

function NewChannel({ client, onClose }: { client: CarillonClient; onClose: () => void }): ReactNode {
  const [members, setMembers] = useState<string[]>([]);
  const { busy, error, run } = useAction();

  function create(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const name = new FormData(event.currentTarget).get('name') as string;
    run(() => client.directory.createChannel(name, members).then(onClose));
  }

  function toggle({ identity }: User): ReactNode {
    const added = members.includes(identity);
    return (
      <button
        type="button"
        className="crl-button"
        data-tone={added ? 'on' : undefined}
        aria-pressed={added}
        onClick={() =>
          setMembers(added ? members.filter((other) => other !== identity) : [...members, identity])
        }
      >
        {added ? text.added : text.add}
      </button>
    );
  }

  return (
    <Modal title={text.newChannel} onClose={onClose}>
      <form className="form" onSubmit={create}>
        <label className="crl-field">
          <span>{text.channelName}</span>
          <input name="name" required pattern=".*\S.*" maxLength={256} dir="auto" autoFocus />
        </label>
        <PeopleSearch client={client} suggestions={4} federated={false} actions={toggle} />
        <Problem>{error}</Problem>
        <button className="crl-button" data-tone="on" disabled={busy}>
          {text.createChannel} ({text.members(members.length + 1)})
        </button>
      </form>
    </Modal>
  );
}

export function Channels({
  client,
  channels,
  run,
  onCreated,
}: ChannelsProps & { onCreated: () => void }): ReactNode {
  const [creating, setCreating] = useState(false);
  // Hide the channels that were created for a meeting link, or for a direct call that became a group call.
  const named = channels?.filter(({ kind, name, meetingCode }) => kind === 'group' && name && !meetingCode);
  const close = (): void => {
    setCreating(false);
    onCreated();
  };
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.channels}</h2>
        <IconButton icon={Plus} label={text.newChannel} tone="quiet" onClick={() => setCreating(true)} />
      </div>
      {named?.length === 0 && <p className="crl-faint">{text.noChannels}</p>}
      <ul className="crl-list">
        {named?.map(({ id, name, members }) => {
          const live = client.liveCalls.some(({ channelId }) => channelId === id);
          return (
            <PersonRow
              key={id}
              name={name ?? ''}
              detail={live ? text.inProgress : text.members(members.length)}
            >
              {!live && (
                <IconButton
                  icon={Video}
                  label={text.startCallIn(name ?? '')}
                  onClick={() => run(() => client.createGroupCall(id))}
                />
              )}
            </PersonRow>
          );
        })}
      </ul>
      {creating && <NewChannel client={client} onClose={close} />}
    </section>
  );
}
