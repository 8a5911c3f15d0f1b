import { Modal, Problem, useAction } from '@carillon/client/react';
import type { ComponentProps, ReactNode, SubmitEvent } from 'react';
import { text } from './text.ts';

export type Fields = Record<string, string>;

interface Props {
  title: string;
  /** For an action that cannot be undone: the label of its red button. */
  danger?: string;
  onSubmit: (fields: Fields) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** A form in a dialog. It stays open, and keeps its input, until `onSubmit` succeeds. */
export function FormDialog({ title, danger, onSubmit, onClose, children }: Props): ReactNode {
  const { busy, error, run } = useAction();

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget)) as Fields;
    run(() =>
      onSubmit(fields).then(onClose, (cause: Error) => {
        throw new Error(cause.message, { cause });
      }),
    );
  }

  return (
    <Modal title={title} onClose={onClose}>
      <form className="form" onSubmit={submit}>
        {children}
        <Problem>{error}</Problem>
        <div className="crl-row at-end">
          <button type="button" className="crl-button" onClick={onClose}>
            {text.cancel}
          </button>
          <button className="crl-button" data-tone={danger ? 'danger' : 'on'} disabled={busy}>
            {danger ?? text.save}
          </button>
        </div>
      </form>
    </Modal>
  );
}

type FieldProps = Omit<ComponentProps<'input'>, 'value'> & {
  label: string;
  value?: string | number | null | undefined;
};

export function Field({ label, value, ...rest }: FieldProps): ReactNode {
  return (
    <label className="crl-field">
      <span>{label}</span>
      <input defaultValue={value ?? ''} autoComplete="off" {...rest} />
    </label>
  );
}

interface SelectProps {
  label: string;
  name: string;
  value: string | undefined;
  /** The label of each value. */
  options: Record<string, string>;
}

export function Select({ label, name, value, options }: SelectProps): ReactNode {
  return (
    <label className="crl-field">
      <span>{label}</span>
      <select name={name} defaultValue={value}>
        {Object.entries(options).map(([option, optionLabel]) => (
          <option key={option} value={option}>
            {optionLabel}
          </option>
        ))}
      </select>
    </label>
  );
}

type TextAreaProps = Omit<ComponentProps<'textarea'>, 'value'> & {
  label: string;
  value: readonly string[] | undefined;
};

export function TextArea({ label, value = [], ...rest }: TextAreaProps): ReactNode {
  return (
    <label className="crl-field">
      <span>{label}</span>
      <textarea defaultValue={value.join('\n')} rows={3} spellCheck={false} {...rest} />
    </label>
  );
}

export function Checkbox({
  label,
  name,
  on,
}: {
  label: string;
  name: string;
  on: boolean | undefined;
}): ReactNode {
  return (
    <label className="crl-row">
      <input type="checkbox" name={name} defaultChecked={on} /> {label}
    </label>
  );
}
