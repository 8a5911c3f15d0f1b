import type { CarillonClient, ChannelSummary } from '@carillon/client';
import { Modal } from '@carillon/client/react';
import { LogOut, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { lengthOf } from '../ui/format.ts';
import { navigate } from '../ui/router.ts';
import { nameOf } from './call-target.ts';
import { PlanMeetingDialog } from './dialogs.tsx';
import { FormDialog } from './forms.tsx';
import { SettingsForm } from './settings-form.tsx';

interface Props {
  client: CarillonClient;
  channel: ChannelSummary;
}

type DialogProps = Props & { onClose: () => void };

const goHome = (): void => navigate('/', 'replaceState');

function Leave({ client, channel, onClose }: DialogProps): ReactNode {
  const { id, owner, hosts, plan, meetingCode } = channel;
  const { identity } = client.user;
  const isOwner = owner?.identity === identity;
  const title = text.leaveChannelQuestion(nameOf(channel));
  if (isOwner && hosts.every((host) => host === identity))
    return (
      <Modal title={title} onClose={onClose}>
        <p>{text.ownerNeedsHost}</p>
      </Modal>
    );
  const asMember = meetingCode ? text.declinePlanDetail : text.leaveChannelDetail;
  return (
    <FormDialog
      title={title}
      submit={plan ? text.declinePlan : text.leaveChannel}
      action={() => client.directory.leaveChannel(id).then(goHome)}
      onClose={onClose}
      danger
    >
      <p>{isOwner ? text.leaveAsOwnerDetail : asMember}</p>
    </FormDialog>
  );
}

function Delete({ client, channel, onClose }: DialogProps): ReactNode {
  const { id, plan } = channel;
  return (
    <FormDialog
      title={(plan ? text.cancelPlanQuestion : text.deleteChannelQuestion)(nameOf(channel))}
      submit={plan ? text.cancelPlan : text.deleteChannel}
      action={() => client.directory.deleteChannel(id).then(goHome)}
      onClose={onClose}
      danger
    >
      <p>{plan ? text.cancelPlanDetail : text.deleteChannelDetail}</p>
    </FormDialog>
  );
}

function settingsOf({
  lobby,
  defaultRole,
  opensAt,
  closesAt,
  maxDurationSec,
  plan,
}: ChannelSummary): [string, string][] {
  const timeOf = (time: string | null): string | null =>
    time && new Date(time).toLocaleString(text.locale, { dateStyle: 'medium', timeStyle: 'short' });
  const limits: [string, string | null][] = [
    [text.channelOpens, timeOf(opensAt)],
    [text.channelCloses, timeOf(closesAt)],
    [text.channelLongest, maxDurationSec === null ? null : lengthOf(maxDurationSec)],
  ];
  const webinar: [string, string][] = defaultRole === 'viewer' ? [[text.webinar, text.webinarHint]] : [];
  return [
    ...webinar,
    [text.channelLobby, lobby ? text.channelLobbyOn : text.channelLobbyOff],
    // A planned meeting has limits only if the backend set them.
    ...limits
      .filter(([, value]) => value !== null || !plan)
      .map(([label, value]): [string, string] => [label, value ?? text.channelNoLimit]),
  ];
}

export function SettingsCard({ client, channel }: Props): ReactNode {
  const [dialog, setDialog] = useState<'change' | 'leave' | 'delete'>();
  const { may, plan, owner } = channel;
  const props = { client, channel, onClose: () => setDialog(undefined) };
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.channelSettings}</h2>
      </div>
      <dl className="settings">
        {settingsOf(channel).map(([label, value]) => (
          <div key={label}>
            <dt className="crl-faint">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {!may.manage && (
        <small className="crl-faint">{owner ? text.managedByHosts : text.managedElsewhere}</small>
      )}
      <div className="settings-actions">
        {may.manage && (
          <button className="crl-button" onClick={() => setDialog('change')}>
            <Pencil size={18} aria-hidden /> {plan ? text.changePlan : text.changeSettings}
          </button>
        )}
        {may.leave && !(may.delete && channel.memberCount === 1) && (
          <button className="crl-button" onClick={() => setDialog('leave')}>
            <LogOut size={18} className="crl-mirrored-rtl" aria-hidden />{' '}
            {plan ? text.declinePlan : text.leaveChannel}
          </button>
        )}
        {may.delete && (
          <button className="crl-button" data-danger onClick={() => setDialog('delete')}>
            <Trash2 size={18} aria-hidden /> {plan ? text.cancelPlan : text.deleteChannel}
          </button>
        )}
      </div>
      {dialog === 'change' && plan && (
        <PlanMeetingDialog client={client} meeting={channel} onClose={props.onClose} />
      )}
      {dialog === 'change' && !plan && <SettingsForm {...props} />}
      {dialog === 'leave' && <Leave {...props} />}
      {dialog === 'delete' && <Delete {...props} />}
    </section>
  );
}
