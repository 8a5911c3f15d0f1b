import { type FocusEvent, useLayoutEffect, useRef } from 'react';

/** An `onFocus` for a focusable container, which then takes the focus when the control that has it is removed. */
export function useKeptFocus(): (event: FocusEvent<HTMLElement>) => void {
  const last = useRef<{ container: HTMLElement; control: HTMLElement }>(undefined);
  useLayoutEffect(() => {
    if (!last.current || last.current.control.isConnected) return;
    const { container } = last.current;
    last.current = undefined;
    if (document.activeElement === document.body) container.focus({ preventScroll: true });
  });
  return ({ currentTarget, target }) => (last.current = { container: currentTarget, control: target });
}
