import type { CarillonClient, User } from '@carillon/client';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { navigate } from '../ui/router.ts';
import { FormDialog, NameField } from './forms.tsx';
import { PeoplePicker } from './people-picker.tsx';

export function NewChannel({ client, onClose }: { client: CarillonClient; onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState<readonly User[]>([]);

  async function create({ name = '' }: Record<string, string>): Promise<void> {
    const { id } = await client.directory.createChannel(
      name,
      chosen.map(({ identity }) => identity),
    );
    navigate(`/channels/${id}`);
  }

  return (
    <FormDialog
      title={text.newChannel}
      submit={text.createChannel(chosen.length + 1)}
      action={create}
      onClose={onClose}
    >
      <NameField label={text.channelName} />
      <PeoplePicker client={client} chosen={chosen} setChosen={setChosen} />
    </FormDialog>
  );
}
