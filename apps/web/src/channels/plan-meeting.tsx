import type { CarillonClient, ChannelSummary, User } from '@carillon/client';
import { Field } from '@carillon/client/react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { navigate } from '../ui/router.ts';
import { chosenDefaultRole, WebinarChoice } from '../ui/webinar-choice.tsx';
import { FormDialog, LobbyChoice, localTime, MINUTES, NameField, TimeField } from './forms.tsx';
import { PeoplePicker } from './people-picker.tsx';

const HALF_HOUR_MS = 1_800_000;

interface Props {
  client: CarillonClient;
  /** The meeting to change. Without it, a new one is planned. */
  meeting?: ChannelSummary;
  onClose: () => void;
}

export function PlanMeeting({ client, meeting, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState<readonly User[]>([]);
  // Only what differs from these is sent, so that someone else's change in the meantime stays.
  const [was] = useState(() => ({
    name: meeting?.name ?? '',
    start: localTime(meeting?.plan?.startsAt ?? Math.ceil(Date.now() / HALF_HOUR_MS) * HALF_HOUR_MS),
    minutes: String(Math.round((meeting?.plan?.durationSec ?? 1800) / 60)),
    lobby: meeting?.lobby ?? false,
    webinar: meeting?.defaultRole === 'viewer',
  }));

  /** A meeting may have begun already, but must not be over. */
  function checkStart(start: string, { duration_sec: minutes }: Record<string, string>): string | undefined {
    const isOver = Date.parse(start) + (Number(minutes) || 0) * 60_000 < Date.now();
    return isOver && start !== was.start ? text.timeHasPassed : undefined;
  }

  async function save(values: Record<string, string>): Promise<void> {
    const { name = '', starts_at: start = '', duration_sec: minutes } = values;
    const lobby = 'lobby' in values;
    const defaultRole = chosenDefaultRole(values, was.webinar);
    const time = { startsAt: new Date(start), durationSec: Number(minutes) * 60 };
    if (meeting) {
      await client.directory.updateChannel(meeting.id, {
        name: name === was.name ? undefined : name,
        lobby: lobby === was.lobby ? undefined : lobby,
        defaultRole,
        plan: start === was.start && minutes === was.minutes ? undefined : time,
      });
      return;
    }
    const members = chosen.map(({ identity }) => identity);
    const { id } = await client.directory.planMeeting({ name, lobby, defaultRole, members, ...time });
    navigate(`/channels/${id}`);
  }

  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll('_', ' ');
  return (
    <FormDialog
      title={meeting ? text.changePlan : text.planMeeting}
      submit={meeting ? text.saveChannel : text.createPlan}
      action={save}
      onClose={onClose}
    >
      <NameField label={text.planTitle} value={was.name} />
      <TimeField
        name="starts_at"
        label={text.planStart}
        hint={text.planZone(zone)}
        defaultValue={was.start}
        required
        check={checkStart}
      />
      <Field
        name="duration_sec"
        label={text.planLength}
        type="number"
        defaultValue={was.minutes}
        required
        range={MINUTES}
      />
      <LobbyChoice checked={was.lobby} />
      <WebinarChoice checked={was.webinar} existing={meeting !== undefined} />
      {!meeting && (
        <div className="crl-field" role="group" aria-label={text.planInvitees}>
          <span>{text.planInvitees}</span>
          <small className="crl-faint">{text.planInviteesHint}</small>
          <PeoplePicker client={client} chosen={chosen} setChosen={setChosen} suggestions={0} />
        </div>
      )}
    </FormDialog>
  );
}
