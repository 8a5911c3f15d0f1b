import { type ReactNode, useId } from 'react';

interface Props {
  name: string;
  label: string;
  hint: string;
  checked: boolean;
}

/** A form's checkbox, with a sentence below it. */
export function Choice({ name, label, hint, checked }: Props): ReactNode {
  const hintId = useId();
  return (
    <div className="choice">
      <label className="crl-row">
        <input type="checkbox" name={name} defaultChecked={checked} aria-describedby={hintId} />
        {label}
      </label>
      <small id={hintId} className="crl-faint">
        {hint}
      </small>
    </div>
  );
}
