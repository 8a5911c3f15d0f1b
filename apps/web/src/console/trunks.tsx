import type { SipTrunk } from '@carillon/client/operator';
import type { ReactNode } from 'react';
import { Select, Field, TextArea, Checkbox } from './form-dialog.tsx';
import { operator } from './operator.ts';
import type { Resource } from './resource-table.tsx';
import { text } from './text.ts';

const GRADES = { registered: 'good', registering: 'fair', failed: 'poor' };

const split = (typed: string | undefined, separator: RegExp): string[] =>
  (typed ?? '')
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

function Registration({ registration }: SipTrunk): ReactNode {
  if (!registration) return null;
  return (
    <span className="message">
      <span className="mark" data-grade={GRADES[registration.state]}>
        {text.registrationStates[registration.state] ?? registration.state}
      </span>{' '}
      {registration.error}
    </span>
  );
}

/** Few carriers need these, so they are folded away until one is set. */
function CarrierFields({ row }: { row: SipTrunk | undefined }): ReactNode {
  const inUse =
    row &&
    [
      row.outboundProxy,
      row.fromUser,
      row.fromDomain,
      row.dialPrefix,
      row.numberFormat !== 'e164',
      row.assertedIdentity,
      row.diversion,
      row.headers.length,
    ].some(Boolean);
  return (
    <details className="more-fields" open={inUse}>
      <summary>{text.carrierSettings}</summary>
      <div>
        <Field label={text.outboundProxy} name="outboundProxy" value={row?.outboundProxy} />
        <Field label={text.fromUser} name="fromUser" value={row?.fromUser} />
        <Field label={text.fromDomain} name="fromDomain" value={row?.fromDomain} />
        <Field label={text.dialPrefix} name="dialPrefix" value={row?.dialPrefix} />
        <Select
          label={text.numberFormat}
          name="numberFormat"
          value={row?.numberFormat}
          options={text.numberFormats}
        />
        <Field
          label={text.assertedIdentity}
          name="assertedIdentity"
          value={row?.assertedIdentity}
          placeholder={text.autoOrAddress}
        />
        <Field
          label={text.diversion}
          name="diversion"
          value={row?.diversion}
          placeholder={text.autoOrAddress}
        />
        <TextArea label={text.headers} name="headers" value={row?.headers} placeholder={text.headerExample} />
      </div>
    </details>
  );
}

export const trunks: Resource<SipTrunk> = {
  title: text.trunks,
  newTitle: text.newTrunk,
  nameOf: ({ name }) => name,
  columns: {
    [text.name]: ({ name }) => <strong>{name}</strong>,
    [text.uri]: ({ uri }) => uri,
    [text.registration]: Registration,
    [text.mayCall]: ({ prefixes }) => prefixes.join(', '),
    [text.sources]: (row) => row.addresses.join(', '),
    [text.priority]: ({ priority }) => priority,
  },
  fields: (row) => (
    <>
      <Field label={text.name} name="name" value={row?.name} required />
      <Field label={text.uri} name="uri" value={row?.uri} />
      <Field label={text.username} name="username" value={row?.username} />
      <Field
        label={row ? text.newPassword : text.password}
        name="password"
        type="password"
        autoComplete="new-password"
      />
      <Checkbox label={text.register} name="register" on={row?.register} />
      <Field label={text.prefixes} name="prefixes" value={row?.prefixes.join(', ')} />
      <Field label={text.barred} name="barredPrefixes" value={row?.barredPrefixes.join(', ')} />
      <Field label={text.sources} name="addresses" value={row?.addresses.join(', ')} />
      <Field label={text.callerId} name="callerId" value={row?.callerId} />
      <Field label={text.priority} name="priority" value={row?.priority} type="number" min={0} />
      <Checkbox label={text.srtp} name="srtp" on={row?.srtp} />
      <Checkbox label={text.dialPad} name="dialPad" on={row?.dialPad} />
      <CarrierFields row={row} />
    </>
  ),
  save: (account, row, fields) =>
    operator.saveTrunk(account, row?.sid, {
      name: fields.name ?? '',
      uri: fields.uri || null,
      username: fields.username || null,
      password: fields.password || undefined,
      register: 'register' in fields,
      prefixes: split(fields.prefixes, /[,;]/),
      barred_prefixes: split(fields.barredPrefixes, /[,;]/),
      addresses: split(fields.addresses, /[,;]/),
      caller_id: fields.callerId || null,
      priority: fields.priority || undefined,
      srtp: 'srtp' in fields,
      dial_pad: 'dialPad' in fields,
      outbound_proxy: fields.outboundProxy || null,
      from_user: fields.fromUser || null,
      from_domain: fields.fromDomain || null,
      dial_prefix: fields.dialPrefix || null,
      number_format: fields.numberFormat as SipTrunk['numberFormat'],
      asserted_identity: fields.assertedIdentity || null,
      diversion: fields.diversion || null,
      headers: split(fields.headers, /\n/),
    }),
};
