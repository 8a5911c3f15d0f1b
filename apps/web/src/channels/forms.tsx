// What the dialogs about a channel share.
import { Field, type FieldProps, Form, type FormProps, Modal } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { Choice } from '../ui/choice.tsx';
import { LONGEST_NAME } from '../ui/limits.ts';
import './channels.css';

/** Up to the protocol's `LIMITS.callDurationSec`. */
export const MINUTES = [1, 7 * 24 * 60] as const;

interface DialogProps extends Pick<FormProps, 'action' | 'children'> {
  title: string;
  submit: string;
  /** For what cannot be undone. The dialog then has a button to go back, which has the focus. */
  danger?: boolean;
  onClose: () => void;
}

/** It closes once `action` has succeeded. */
export function FormDialog({ title, submit, danger, action, onClose, children }: DialogProps): ReactNode {
  const buttons = (
    <div className="dialog-buttons">
      {danger && (
        <button type="button" className="crl-button" onClick={onClose} autoFocus>
          {text.keepAsItIs}
        </button>
      )}
      <button className="crl-button" data-tone={danger ? 'danger' : 'on'}>
        {submit}
      </button>
    </div>
  );
  return (
    <Modal title={title} onClose={onClose}>
      <Form
        action={(...args) => action(...args).then(onClose)}
        errors={text.channelErrors}
        buttons={() => buttons}
      >
        {children}
      </Form>
    </Modal>
  );
}

export function NameField({ label, value = '' }: { label: string; value?: string | undefined }): ReactNode {
  return (
    <Field
      name="name"
      label={label}
      defaultValue={value}
      required
      maxLength={LONGEST_NAME}
      dir="auto"
      autoComplete="off"
      autoFocus
    />
  );
}

export function LobbyChoice({ checked }: { checked: boolean }): ReactNode {
  return <Choice name="lobby" label={text.channelLobbyChoice} hint={text.channelLobbyOn} checked={checked} />;
}

/** The value of a `datetime-local` input, which is in this device's zone. */
export function localTime(time: string | number | null): string {
  if (time === null) return '';
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** Browsers take a year of one to six digits. */
export function TimeField({ check, ...field }: FieldProps): ReactNode {
  return (
    <Field
      {...field}
      type="datetime-local"
      check={(value, all) => (/^2\d{3}-/.test(value) ? check?.(value, all) : text.timeOutOfRange)}
    />
  );
}
