import {
  type ComponentProps,
  createContext,
  type Context,
  type ReactNode,
  useContext,
  useEffect,
} from 'react';
import { useText } from '../../context.js';
import { useLoaded } from '../../hooks/action.js';
import { useNotify } from '../../screens/notice-store.js';
import type * as Parts from './parts.js';

const load = (): Promise<typeof Parts> => import('./parts.js');

/** The id of the feed in the stage's large tile. */
export const FeaturedFeed: Context<string | undefined> = createContext<string | undefined>(undefined);

/** The share plays without them, so a chunk that fails to load costs only a notice. */
function useParts(): typeof Parts | undefined {
  const { shareToolsFailed } = useText();
  const { show } = useNotify();
  const { value, error } = useLoaded(load);
  useEffect(() => {
    if (error) show('share-tools', { text: shareToolsFailed });
  }, [error, show, shareToolsFailed]);
  return value;
}

export function LazyShareView(props: Omit<ComponentProps<typeof Parts.ShareView>, 'large'>): ReactNode {
  const parts = useParts();
  const large = useContext(FeaturedFeed) === props.feed.id;
  return parts && <parts.ShareView {...props} large={large} />;
}

export function LazyPresenterBar(props: ComponentProps<typeof Parts.PresenterBar>): ReactNode {
  const parts = useParts();
  return parts && <parts.PresenterBar {...props} />;
}
