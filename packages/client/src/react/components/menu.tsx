import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { useText } from '../context.js';
import type { Icon } from './icon-button.js';

/** Not modal: Radix locks scrolling with an inline style sheet, which a strict Content-Security-Policy refuses. */
export function Menu({ trigger, children }: { trigger: ReactNode; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false} dir={useText().direction}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Content className="crl-menu" sideOffset={8} collisionPadding={8} loop>
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  icon: Icon;
  label: string;
  onSelect: () => void;
  danger?: boolean;
}

export function MenuItem({ icon: Icon, label, onSelect, danger }: ItemProps): ReactNode {
  return (
    <DropdownMenu.Item className="crl-menu-item" data-danger={danger} onSelect={onSelect}>
      <Icon size={18} aria-hidden /> {label}
    </DropdownMenu.Item>
  );
}
