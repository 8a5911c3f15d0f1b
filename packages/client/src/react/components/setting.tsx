import { Switch } from 'radix-ui';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Setting({ label, checked, onChange }: Props): ReactNode {
  return (
    <label className="crl-setting">
      {label}
      <Switch.Root className="crl-switch" checked={checked} onCheckedChange={onChange}>
        <Switch.Thumb />
      </Switch.Root>
    </label>
  );
}
