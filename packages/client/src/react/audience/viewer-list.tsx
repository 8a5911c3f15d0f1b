import { LIMITS } from '@carillon/protocol';
import { EllipsisVertical, Hand, Presentation, ShieldCheck, UserX } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { Audience } from '../../calls/audience.js';
import type { CallSession } from '../../calls/call-session.js';
import type { Member } from '../../core/model.js';
import { PersonRow } from '../components/avatar.js';
import { IconButton } from '../components/icon-button.js';
import { Menu, MenuItem } from '../components/menu.js';
import { fullName, keyOf } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { useKeptFocus } from '../hooks/kept-focus.js';
import { collect, type Listed, useLiveList } from '../hooks/live-list.js';

/** The totals stay the same when one viewer takes another's place. */
const POLL_MS = 10_000;
const TYPING_MS = 250;

export interface ViewerListProps {
  call: CallSession;
  run: Run;
  editRights: (viewer: Member) => void;
  confirmRemoval: (viewer: Member) => void;
}

/** Raised hands first, in the order in which they went up. */
async function listViewers(audience: Audience, query: string, count: number): Promise<Listed<Member>> {
  const list = (hands: boolean, wanted: number): Promise<Listed<Member>> =>
    collect(wanted, async (page) => {
      const { viewers, nextCursor } = await audience.list({ ...page, hands, ...(query && { query }) });
      return [viewers, nextCursor];
    });
  const raised = await list(true, count);
  if (raised.hasMore) return raised;
  const all = await list(false, count);
  const items = [...raised.items, ...all.items.filter(({ handRaisedAt }) => !handRaisedAt)];
  return { items: items.slice(0, count), hasMore: all.hasMore || items.length > count };
}

function useSettled(typed: string): string {
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(setSettled, TYPING_MS, typed);
    return () => clearTimeout(timer);
  }, [typed]);
  return settled;
}

function Viewer({
  call,
  run,
  viewer,
  editRights,
  confirmRemoval,
}: ViewerListProps & { viewer: Member }): ReactNode {
  const text = useText();
  const { name, picture, domain, handRaisedAt } = viewer;
  return (
    <PersonRow name={name} picture={picture} domain={domain}>
      {handRaisedAt && <Hand size={18} role="img" aria-label={text.handRaised} />}
      <Menu
        trigger={
          <IconButton icon={EllipsisVertical} label={text.actionsFor(fullName(viewer))} tone="quiet" />
        }
      >
        <MenuItem
          icon={Presentation}
          label={text.bringOnStage}
          onSelect={() => run(() => call.host.bringOnStage(viewer))}
        />
        {handRaisedAt && (
          <MenuItem
            icon={Hand}
            label={text.lowerHand}
            onSelect={() => run(() => call.host.lowerHand(viewer))}
          />
        )}
        <MenuItem icon={ShieldCheck} label={text.rights} onSelect={() => editRights(viewer)} />
        <MenuItem icon={UserX} label={text.remove} danger onSelect={() => confirmRemoval(viewer)} />
      </Menu>
    </PersonRow>
  );
}

export function ViewerList(props: ViewerListProps): ReactNode {
  const text = useText();
  const { audience, members } = props.call;
  const keepFocus = useKeptFocus();
  const [typed, setTyped] = useState('');
  const query = useSettled(Array.from(typed.trim()).slice(0, LIMITS.textLength).join(''));
  const load = useCallback((count: number) => listViewers(audience, query, count), [audience, query]);
  const { items, error, showMore, refresh } = useLiveList({ source: audience, load, keyOf, pollMs: POLL_MS });
  const run: Run = (work) => props.run(() => work().finally(refresh));
  // The roster has someone who went on stage before this list has lost them.
  const onStage = new Set(members.filter(({ state }) => state === 'joined').map(keyOf));
  return (
    <div className="crl-viewers" tabIndex={-1} onFocus={keepFocus}>
      <input
        type="search"
        aria-label={text.findViewer}
        placeholder={text.findViewer}
        value={typed}
        dir={typed ? 'auto' : undefined}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Problem>{error}</Problem>
      {query && items?.length === 0 && <p className="crl-faint">{text.nobodyFound}</p>}
      <ul className="crl-list">
        {items
          ?.filter((viewer) => !onStage.has(keyOf(viewer)))
          .map((viewer) => (
            <Viewer key={keyOf(viewer)} {...props} run={run} viewer={viewer} />
          ))}
      </ul>
      {showMore && (
        <button type="button" className="crl-button" onClick={showMore}>
          {text.moreViewers}
        </button>
      )}
    </div>
  );
}
