import type { CarillonClient, ChannelSummary } from '@carillon/client';
import { Field } from '@carillon/client/react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { chosenDefaultRole, WebinarChoice } from '../ui/webinar-choice.tsx';
import { FormDialog, LobbyChoice, localTime, MINUTES, NameField, TimeField } from './forms.tsx';

type Values = Record<string, string>;

interface Props {
  client: CarillonClient;
  channel: ChannelSummary;
  onClose: () => void;
}

function valuesOf({ name, opensAt, closesAt, maxDurationSec, lobby, defaultRole }: ChannelSummary): Values {
  return {
    name: name ?? '',
    opens_at: localTime(opensAt),
    closes_at: localTime(closesAt),
    max_duration_sec: maxDurationSec === null ? '' : String(Math.ceil(maxDurationSec / 60)),
    ...(lobby && { lobby: 'on' }),
    ...(defaultRole === 'viewer' && { webinar: 'on' }),
  };
}

const dateOf = (value: string): Date | null => (value ? new Date(value) : null);

export function SettingsForm({ client, channel, onClose }: Props): ReactNode {
  const [was] = useState(() => valuesOf(channel));

  function checkClosing(closes: string, { opens_at: opens = '' }: Values): string | undefined {
    if (closes <= opens) return text.closesBeforeOpening;
    // It would end the live call at once.
    return closes !== was['closes_at'] && Date.parse(closes) <= Date.now() ? text.timeHasPassed : undefined;
  }

  /** Only what was changed is sent, so that someone else's change in the meantime stays. */
  function save(values: Values): Promise<unknown> {
    const changed = <Value,>(field: string, read: (value: string) => Value): Value | undefined =>
      values[field] === was[field] ? undefined : read(values[field] ?? '');
    return client.directory.updateChannel(channel.id, {
      name: changed('name', String),
      lobby: changed('lobby', Boolean),
      defaultRole: chosenDefaultRole(values, 'webinar' in was),
      opensAt: changed('opens_at', dateOf),
      closesAt: changed('closes_at', dateOf),
      maxDurationSec: changed('max_duration_sec', (minutes) => (minutes ? Number(minutes) * 60 : null)),
    });
  }

  return (
    <FormDialog title={text.changeSettings} submit={text.saveChannel} action={save} onClose={onClose}>
      <NameField label={text.channelName} value={was['name']} />
      <LobbyChoice checked={'lobby' in was} />
      <WebinarChoice checked={'webinar' in was} existing />
      <TimeField
        name="opens_at"
        label={text.channelOpens}
        hint={text.channelOpensHint}
        defaultValue={was['opens_at']}
      />
      <TimeField
        name="closes_at"
        label={text.channelCloses}
        hint={text.channelClosesHint}
        defaultValue={was['closes_at']}
        check={checkClosing}
      />
      <Field
        name="max_duration_sec"
        label={text.channelLongestField}
        type="number"
        defaultValue={was['max_duration_sec']}
        range={MINUTES}
      />
    </FormDialog>
  );
}
