import {
  type ComponentPropsWithRef,
  createContext,
  type CSSProperties,
  forwardRef,
  type ForwardRefExoticComponent,
  type ReactNode,
  useContext,
  useMemo,
} from 'react';
import type { CallSession } from '../calls/call-session.js';
import type { Feed } from '../media/feeds.js';
import { useAudioUnlock } from './devices/tone-output.js';
import { type CallText, english } from './text.js';

/** Values are CSS. Any that is omitted takes the default of the light or dark scheme. */
export interface Theme {
  /** Default: the system's setting. */
  scheme?: 'light' | 'dark';
  accent?: string;
  onAccent?: string;
  ground?: string;
  surface?: string;
  ink?: string;
  radius?: string;
  font?: string;
}

/** Each `render…` function gets the default element as `standard`, which it can wrap or replace. */
export interface CallUi {
  /** The deployment's HTTP address, from which people's pictures are loaded. Without it, avatars are initials. */
  url?: string;
  theme?: Theme;
  text?: Partial<CallText>;
  renderTile?: (tile: { call: CallSession; feed: Feed; standard: ReactNode }) => ReactNode;
  renderControls?: (controls: { call: CallSession; standard: ReactNode }) => ReactNode;
  /** Replaces the whole `CallScreen`, in every state. The call's audio still plays. */
  renderScreen?: (screen: { call: CallSession; standard: ReactNode }) => ReactNode;
}

const Context = createContext<CallUi & { text: CallText }>({ text: english });

/** Sets the theme, text and renderers of the components below it. An inner provider overrides an outer one. */
export function CallUiProvider({ children, ...own }: CallUi & { children: ReactNode }): ReactNode {
  useAudioUnlock();
  const outer = useContext(Context);
  const { url, theme, text, renderTile, renderControls, renderScreen } = own;
  const value = useMemo(
    () => ({
      url: url ?? outer.url,
      theme: { ...outer.theme, ...theme },
      text: { ...outer.text, ...text },
      renderTile: renderTile ?? outer.renderTile,
      renderControls: renderControls ?? outer.renderControls,
      renderScreen: renderScreen ?? outer.renderScreen,
    }),
    [outer, url, theme, text, renderTile, renderControls, renderScreen],
  );
  return <Context.Provider value={value}>{children}</Context.Provider>;
}

export function useCallUi(): CallUi & { text: CallText } {
  return useContext(Context);
}

export function useText(): CallText {
  return useContext(Context).text;
}

/** An element that carries the theme. The styles apply only inside one. */
export const Themed: ForwardRefExoticComponent<ComponentPropsWithRef<'div'>> = forwardRef(function Themed(
  { className = '', ...rest },
  ref,
) {
  const ui = useContext(Context);
  const { scheme, onAccent, ...theme } = ui.theme ?? {};
  const variables = Object.entries({ ...theme, 'on-accent': onAccent }).map(([name, value]) => [
    `--crl-${name}`,
    value,
  ]);
  return (
    <div
      dir={ui.text.direction}
      {...rest}
      ref={ref}
      className={`crl ${className}`}
      data-scheme={scheme}
      style={{ ...(Object.fromEntries(variables) as CSSProperties), ...rest.style }}
    />
  );
});
