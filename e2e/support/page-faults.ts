// What axe cannot find: controls that the keyboard does not reach, and text that does not fit.
import type { Participant } from './chromium.ts';

const MAX_TABS = 200;

/** Presses Tab until it comes round. Every control must get the focus, and show that it has it. */
export async function keyboardFaults({ page }: Participant) {
  const audit = await page.evaluateHandle(() => {
    const start = document.activeElement as HTMLElement;
    const scope = [...document.querySelectorAll('[role=menu], [role=dialog]')].at(-1) ?? document.body;
    const takesClicks = (element: Element) =>
      Object.entries(element).some(([key, props]) => key.startsWith('__reactProps') && props.onClick);
    const controls = [...scope.querySelectorAll('*')].filter(
      (element) =>
        (element.matches('a[href], button, input, select, textarea, summary') || takesClicks(element)) &&
        element.checkVisibility({ visibilityProperty: true }) &&
        !element.matches(':disabled, [inert] *, [type=radio], input[aria-hidden]'),
    );
    const seen = new Set<Element>();
    const faults: string[] = [];
    const nameOf = (element: Element) => element.outerHTML.slice(0, 140);
    const isOutlined = (element: Element | null) =>
      element && getComputedStyle(element).outlineStyle !== 'none';
    let last: Element | undefined;
    return {
      // A menu is one stop, whose items the arrow keys reach.
      key: scope.matches('[role=menu]') ? 'ArrowDown' : 'Tab',
      /** Returns whether to go on. A date field takes several presses. */
      async note() {
        // Radix moves a menu's focus in a timer, and this one runs after it.
        await new Promise((resolve) => setTimeout(resolve));
        const focused = document.activeElement!;
        if (focused === last || focused === document.body) return true;
        if (seen.has(focused)) return false;
        seen.add((last = focused));
        const isShown =
          isOutlined(focused) || isOutlined(focused.parentElement) || focused.matches('[data-highlighted]');
        if (!isShown) faults.push(`shows no focus: ${nameOf(focused)}`);
        return true;
      },
      finish() {
        start.focus();
        const missed = controls.filter((control) => control.isConnected && !seen.has(control));
        return [...faults, ...missed.map((control) => `not reached: ${nameOf(control)}`)];
      },
    };
  });
  const key = await audit.evaluate((own) => own.key);
  for (let presses = 0; presses < MAX_TABS; presses++) {
    await page.keyboard.press(key);
    if (!(await audit.evaluate((own) => own.note()))) break;
  }
  return audit.evaluate((own) => own.finish());
}

/** Controls that leave the window sideways, or whose label is wider than they are. */
export function overflowFaults({ page }: Participant) {
  return page.evaluate(() => {
    const overflows = (element: Element) => {
      const { left, right } = element.getBoundingClientRect();
      const isCut =
        element.matches('.crl-button:not(.crl-round)') && element.scrollWidth > element.clientWidth + 1;
      return left < -1 || right > innerWidth + 1 || isCut;
    };
    const faults = [
      ...document.querySelectorAll('a, button, input:not([aria-hidden]), select, textarea, [role=menuitem]'),
    ]
      .filter((element) => element.checkVisibility() && overflows(element))
      .map((element) => `does not fit: ${element.ariaLabel ?? element.textContent}`);
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth > clientWidth ? [...faults, 'the page scrolls sideways'] : faults;
  });
}
