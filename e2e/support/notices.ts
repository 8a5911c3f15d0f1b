import type { Participant } from './chromium.ts';

/** What is wrong with where the call's notices are: over a control or a tile, under something, or off the screen. */
export function noticeFaults({ page }: Participant) {
  return page.evaluate(() => {
    const others = [...document.querySelectorAll('.crl-call :is(button, input, textarea, select, figure)')];
    return [...document.querySelectorAll('.crl-notice')].flatMap((notice) => {
      const box = notice.getBoundingClientRect();
      // The list scrolls when it is long.
      const bottom = Math.min(
        box.bottom,
        notice.closest('.crl-notice-list')?.getBoundingClientRect().bottom ?? Infinity,
      );
      if (bottom <= box.top + 2) return [];
      const covered = others.filter((other) => {
        const { left, right, top, bottom: end } = other.getBoundingClientRect();
        return (
          !other.closest('.crl-notice') &&
          left < box.right &&
          right > box.left &&
          top < bottom &&
          end > box.top
        );
      });
      const faults = covered.map((other) => `covers ${other.ariaLabel ?? other.textContent}`);
      if (!notice.contains(document.elementFromPoint((box.left + box.right) / 2, (box.top + bottom) / 2)))
        faults.push('is hidden');
      if (box.left < 0 || box.right > innerWidth) faults.push('is off the screen');
      return faults.map((fault) => `"${notice.textContent}" ${fault}`);
    });
  });
}
