import { Modal, Problem, useAction } from '@carillon/client/react';
import {
  type AriaAttributes,
  type ComponentProps,
  createContext,
  type ReactNode,
  type SubmitEvent,
  useContext,
  useId,
  useState,
} from 'react';
import { type FieldProblem, firstInvalid, refusedField } from './field-problem.ts';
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

const Wrong = createContext<FieldProblem | undefined>(undefined);

/** A form in a dialog. It stays open, and keeps its input, until `onSubmit` succeeds. */
export function FormDialog({ title, danger, onSubmit, onClose, children }: Props): ReactNode {
  const { busy, error, run, clear } = useAction();
  const [problem, setProblem] = useState<FieldProblem>();

  function show(form: HTMLFormElement, found: FieldProblem): void {
    setProblem(found);
    const input = form.elements.namedItem(found.name) as HTMLElement;
    input.closest('details')?.setAttribute('open', '');
    input.focus();
  }

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    setProblem(undefined);
    clear();
    const invalid = firstInvalid(form);
    if (invalid) return show(form, invalid);
    run(() =>
      onSubmit(Object.fromEntries(new FormData(form)) as Fields).then(onClose, (cause: Error) => {
        const refused = refusedField(form, cause);
        // An operator gets the server's own words.
        if (!refused) throw new Error(cause.message, { cause });
        show(form, refused);
      }),
    );
  }

  return (
    <Modal title={title} onClose={onClose}>
      <form className="console-form" onSubmit={submit} noValidate>
        <Wrong.Provider value={problem}>{children}</Wrong.Provider>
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

interface LabelledProps {
  label: string;
  name: string | undefined;
  children: (aria: AriaAttributes) => ReactNode;
}

function Labelled({ label, name, children }: LabelledProps): ReactNode {
  const problem = useContext(Wrong);
  const id = useId();
  const isWrong = problem !== undefined && problem.name === name;
  return (
    <div className="crl-field">
      <label className="crl-field">
        <span>{label}</span>
        {children(isWrong ? { 'aria-invalid': true, 'aria-describedby': id } : {})}
      </label>
      {isWrong && (
        <small id={id} className="crl-problem" role="alert">
          {problem.sentence}
        </small>
      )}
    </div>
  );
}

type FieldProps = Omit<ComponentProps<'input'>, 'value'> & {
  label: string;
  value?: string | number | null | undefined;
};

export function Field({ label, value, ...rest }: FieldProps): ReactNode {
  return (
    <Labelled label={label} name={rest.name}>
      {(aria) => <input defaultValue={value ?? ''} autoComplete="off" {...rest} {...aria} />}
    </Labelled>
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
    <Labelled label={label} name={rest.name}>
      {(aria) => <textarea defaultValue={value.join('\n')} rows={3} spellCheck={false} {...rest} {...aria} />}
    </Labelled>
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
