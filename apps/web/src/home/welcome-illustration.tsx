import type { ReactNode } from 'react';

const BELL =
  'M0 14c-17 0-25 13-25 29 0 15-4 22-10 28-2 2 0 5 2 5h66c2 0 4-3 2-5-6-6-10-13-10-28 0-16-8-29-25-29Z';

/** Where each bell hangs, its size, and how far it has swung in degrees. */
const BELLS = [
  [48, 1.25, 0],
  [146, 1.05, -14],
  [240, 0.85, 0],
  [308, 0.68, 0],
] as const;

export function WelcomeIllustration(): ReactNode {
  return (
    <svg className="bells" viewBox="0 0 340 118" aria-hidden>
      {BELLS.map(([x, size, swing]) => (
        <g
          key={x}
          transform={`translate(${x} 6) rotate(${swing}) scale(${size})`}
          fill={swing ? 'var(--crl-brass)' : 'var(--crl-accent)'}
        >
          <rect x="-3" width="6" height="16" />
          <path d={BELL} />
          <circle cx={swing} cy="81" r="7" />
        </g>
      ))}
      <rect width="340" height="7" rx="3.5" fill="var(--crl-ink)" />
    </svg>
  );
}
