import {
  type ComponentProps,
  createContext,
  type ReactNode,
  type SubmitEvent,
  useContext,
  useEffect,
  useId,
  useState,
} from 'react';
import type { ClientError } from '../../core/errors.js';
import { useText } from '../context.js';
import { type CallText, describeError } from '../text.js';
import { Problem } from './problem.js';

type Values = Record<string, string>;

/** What a value must be. The limits are not given to the browser, which would cut pasted text short. */
interface Rules {
  /** It must hold more than spaces. */
  required?: boolean | undefined;
  minLength?: number | undefined;
  maxLength?: number | undefined;
  /** The least and the greatest whole number. */
  range?: readonly [number, number] | undefined;
  /** Returns a sentence if the value is wrong. It is not asked about an empty value. */
  check?: ((value: string, all: Values) => string | undefined) | undefined;
  /** Error codes of the form's action that are about this field, and the sentence for each. */
  errors?: CallText['errors'] | undefined;
}

interface FormState {
  fields: Map<string, Rules>;
  /** By the field's name. */
  problems: Values;
  clear: (name: string) => void;
}

const Context = createContext<FormState | undefined>(undefined);

function problemOf(value: string, rules: Rules, all: Values, text: CallText): string | undefined {
  const { required, minLength = 0, maxLength = Infinity, range, check } = rules;
  if (!value.trim()) return required ? text.fieldRequired : undefined;
  if (value.length < minLength) return text.fieldTooShort(minLength);
  if (value.length > maxLength) return text.fieldTooLong(maxLength);
  const number = Number(value);
  if (range && !(Number.isInteger(number) && number >= range[0] && number <= range[1]))
    return text.fieldOutOfRange(...range);
  return check?.(value, all);
}

/** The field that an action's error is about, with its sentence. An `invalid_argument` begins with the field's name. */
function blame(error: unknown, fields: Map<string, Rules>, text: CallText): Values | undefined {
  const { code, message = '' } = (error ?? {}) as Partial<ClientError>;
  const named = code === 'invalid_argument' ? /^\w+/.exec(message)?.[0] : undefined;
  if (named && fields.has(named))
    return { [named]: fields.get(named)?.errors?.invalid_argument ?? text.fieldInvalid };
  for (const [name, { errors }] of fields) {
    const sentence = code && errors?.[code];
    if (sentence) return { [name]: sentence };
  }
  return undefined;
}

export interface FormProps {
  /** Runs once every field is right. It gets their values by name, as typed. */
  action: (values: Values, form: HTMLFormElement) => Promise<unknown>;
  /** Words some error codes of `action` that are about no one field. */
  errors?: CallText['errors'] | undefined;
  className?: string | undefined;
  children: ReactNode;
  /** The buttons. They come below the fields, and below any error that is about no one field. */
  buttons: (state: { busy: boolean }) => ReactNode;
}

/** A form that checks its `Field`s, and says what is wrong beside each. Name a field as the API does. */
export function Form({ action, errors, className = 'crl-form', children, buttons }: FormProps): ReactNode {
  const text = useText();
  const [fields] = useState(() => new Map<string, Rules>());
  const [problems, setProblems] = useState<Values>({});
  const [failure, setFailure] = useState<string>();
  const [busy, setBusy] = useState(false);

  function show(form: HTMLFormElement, found: Values): void {
    setProblems(found);
    const inputs = Array.from(form.elements) as HTMLInputElement[];
    inputs.find(({ name }) => found[name])?.focus();
  }

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (busy) return;
    const form = event.currentTarget;
    const values = Object.fromEntries(new FormData(form)) as Values;
    const found: Values = {};
    for (const [name, rules] of fields) {
      // A date or a number that is only partly typed has an empty value.
      const unreadable = (form.elements.namedItem(name) as HTMLInputElement | null)?.validity?.badInput;
      const problem = unreadable ? text.fieldInvalid : problemOf(values[name] ?? '', rules, values, text);
      if (problem) found[name] = problem;
    }
    show(form, found);
    setFailure(undefined);
    if (Object.keys(found).length > 0) return;
    setBusy(true);
    void action(values, form)
      .catch((error: unknown) => {
        const blamed = blame(error, fields, text);
        if (blamed) show(form, blamed);
        else setFailure(describeError(error, text, errors));
      })
      .finally(() => setBusy(false));
  }

  const clear = (name: string): void => setProblems(({ [name]: _cleared, ...others }) => others);
  return (
    <form className={className} onSubmit={submit} noValidate>
      <Context.Provider value={{ fields, problems, clear }}>{children}</Context.Provider>
      <Problem>{failure}</Problem>
      {buttons({ busy })}
    </form>
  );
}

export type FieldProps = Rules &
  Omit<ComponentProps<'input'>, keyof Rules | 'ref'> & {
    name: string;
    label: string;
    hint?: string | undefined;
  };

/** A labelled input of a `Form`. */
export function Field(props: FieldProps): ReactNode {
  const { label, hint, required, minLength, maxLength, range, check, errors, onChange, ...input } = props;
  const form = useContext(Context);
  const noteId = useId();
  const { name } = input;
  useEffect(() => {
    form?.fields.set(name, { required, minLength, maxLength, range, check, errors });
    return () => void form?.fields.delete(name);
  });
  const problem = form?.problems[name];
  return (
    <div className="crl-field">
      <label className="crl-field">
        <span>{label}</span>
        <input
          min={range?.[0]}
          max={range?.[1]}
          {...input}
          aria-required={required}
          aria-invalid={problem !== undefined}
          aria-describedby={(problem ?? hint) ? noteId : undefined}
          onChange={(event) => {
            if (problem) form.clear(name);
            onChange?.(event);
          }}
        />
      </label>
      {problem ? (
        <small id={noteId} className="crl-problem" role="alert">
          {problem}
        </small>
      ) : (
        hint && (
          <small id={noteId} className="crl-faint">
            {hint}
          </small>
        )
      )}
    </div>
  );
}
