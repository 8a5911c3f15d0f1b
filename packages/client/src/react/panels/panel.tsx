import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from '../components/icon-button.js';
import { useText } from '../context.js';

/** A side panel, which covers the tiles on a phone. It takes the focus, and restores it when it closes. */
export function Panel({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const text = useText();
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    const before = document.activeElement as HTMLElement | null;
    (panel.current?.querySelector<HTMLElement>('[data-first]') ?? panel.current)?.focus();
    return () => before?.focus();
  }, []);
  return (
    <section
      ref={panel}
      className="crl-panel"
      aria-label={title}
      tabIndex={-1}
      onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && onClose()}
    >
      <div className="crl-heading">
        <h2>{title}</h2>
        <IconButton icon={X} label={text.close} tone="quiet" onClick={onClose} />
      </div>
      {children}
    </section>
  );
}
