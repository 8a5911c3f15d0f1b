import type { ReactNode } from 'react';
import { useText } from '../context.js';

interface Props {
  /** Of the red button. */
  label: string;
  onConfirm: () => void;
  onCancel: () => void;
}

/** The answers to a question about something that cannot be undone. */
export function ConfirmButtons({ label, onConfirm, onCancel }: Props): ReactNode {
  const text = useText();
  return (
    <div className="crl-answers">
      <button type="button" className="crl-button" onClick={onCancel}>
        {text.cancel}
      </button>
      <button type="button" className="crl-button" data-tone="danger" onClick={onConfirm}>
        {label}
      </button>
    </div>
  );
}
