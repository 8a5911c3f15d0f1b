// How the console lists and edits an account's applications and addresses.
import type { Application, SipAddress } from '@carillon/client/operator';
import { Select, Field } from './form-dialog.tsx';
import { operator } from './operator.ts';
import type { Resource } from './resource-table.tsx';
import { text } from './text.ts';

type Target = keyof typeof text.targets;

function targetOf({ applicationSid, voiceUrl, identity }: SipAddress): [Target, string] {
  if (applicationSid) return ['application_sid', applicationSid];
  if (voiceUrl) return ['voice_url', voiceUrl];
  return identity ? ['identity', identity] : ['meetings', ''];
}

export const applications: Resource<Application> = {
  title: text.applications,
  newTitle: text.newApplication,
  nameOf: ({ friendlyName, sid }) => friendlyName ?? sid,
  columns: {
    [text.name]: ({ friendlyName }) => <strong>{friendlyName}</strong>,
    [text.sid]: ({ sid }) => <code>{sid}</code>,
    [text.voiceUrl]: ({ voiceUrl }) => voiceUrl,
  },
  fields: (row) => (
    <>
      <Field label={text.name} name="FriendlyName" value={row?.friendlyName} required />
      <Field label={text.voiceUrl} name="VoiceUrl" value={row?.voiceUrl} type="url" />
      <Field label={text.fallbackUrl} name="VoiceFallbackUrl" value={row?.voiceFallbackUrl} type="url" />
      <Field label={text.statusCallback} name="StatusCallback" value={row?.statusCallback} type="url" />
    </>
  ),
  save: (account, row, fields) => operator.saveApplication(account, row?.sid, fields),
};

export const addresses: Resource<SipAddress> = {
  title: text.numbers,
  newTitle: text.newNumber,
  nameOf: ({ name }) => name,
  columns: {
    [text.number]: ({ name }) => <strong>{name}</strong>,
    [text.goesTo]: (row) => text.targets[targetOf(row)[0]],
    [text.detail]: (row) => targetOf(row)[1],
  },
  fields: (row) => (
    <>
      <Field label={text.number} name="name" value={row?.name} required readOnly={row !== undefined} />
      <Select label={text.goesTo} name="kind" value={row && targetOf(row)[0]} options={text.targets} />
      <Field label={text.target} name="target" value={row && targetOf(row)[1]} />
    </>
  ),
  save: (account, _, { name = '', kind = '', target = '' }) =>
    operator.saveAddress(account, { name, [kind]: kind === 'meetings' || target }),
};
