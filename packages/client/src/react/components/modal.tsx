import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { useText } from '../context.js';
import { IconButton } from './icon-button.js';

/** The element to focus when the dialog closes. A menu item is gone by then, so its menu's button is used. */
export function focusedControl(): HTMLElement | null {
  const button = document.activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return button ? document.getElementById(button) : (document.activeElement as HTMLElement | null);
}

/**
 * A modal dialog. It does not use `Dialog.Overlay`, whose inline style sheet a strict Content-Security-Policy refuses.
 */
export function Modal({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const text = useText();
  const [opener] = useState(focusedControl);
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <div className="crl-backdrop">
        <Dialog.Content
          className="crl-modal"
          aria-describedby={undefined}
          onCloseAutoFocus={() => opener?.focus()}
        >
          <div className="crl-heading">
            <Dialog.Title>{title}</Dialog.Title>
            <IconButton icon={X} label={text.close} tone="quiet" onClick={onClose} />
          </div>
          {children}
        </Dialog.Content>
      </div>
    </Dialog.Root>
  );
}
