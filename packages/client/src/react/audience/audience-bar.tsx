import { Eye, Hand } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Audience } from '../../calls/audience.js';
import { useText } from '../context.js';
import { useChanges } from '../hooks/changes.js';

/** Longer than the time between two updates of a large audience. */
const SHOWN_MS = 6000;
const MAX_SHOWN = 6;

/** Each reaction's total, the largest first. It grows for as long as more keep coming. */
function useReactionTotals(audience: Audience): [string, number][] {
  const [totals, setTotals] = useState<Record<string, number>>({});
  useEffect(() => {
    const timers = new Map<string, ReturnType<typeof setTimeout>>();
    const forget = (reaction: string): void => setTotals(({ [reaction]: _forgotten, ...others }) => others);
    const stop = audience.on('reactions', (counts) => {
      for (const [reaction, count] of Object.entries(counts)) {
        setTotals((before) => ({ ...before, [reaction]: (before[reaction] ?? 0) + count }));
        clearTimeout(timers.get(reaction));
        timers.set(reaction, setTimeout(forget, SHOWN_MS, reaction));
      }
    });
    return () => {
      stop();
      timers.forEach((timer) => clearTimeout(timer));
    };
  }, [audience]);
  return Object.entries(totals)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_SHOWN);
}

/** The audience in totals. It is no live region, since it can change twice a second. */
export function AudienceBar({ audience }: { audience: Audience }): ReactNode {
  const text = useText();
  const { count, handCount } = useChanges(audience);
  const reactions = useReactionTotals(audience);
  if (count === 0) return null;
  const number = (value: number): string => value.toLocaleString(text.locale);
  return (
    <div className="crl-audience-bar">
      <span>
        <Eye size={16} aria-hidden /> {text.watching(number(count))}
      </span>
      {handCount > 0 && (
        <span className="crl-audience-hands" role="img" aria-label={text.handsRaised(number(handCount))}>
          <Hand size={16} aria-hidden /> {number(handCount)}
        </span>
      )}
      {reactions.map(([reaction, total]) => (
        <span key={reaction}>
          {reaction} {number(total)}
        </span>
      ))}
    </div>
  );
}
