import { createContext, type ReactNode, useContext, useEffect, useState } from 'react';

const SHOWN_MS = 12_000;

export interface Notice {
  text: string;
  /** A button beside the text. Pressing it also takes the notice away. */
  action?: { label: string; act: () => void };
  /** It stays until it is dismissed or hidden, and not only for some seconds. */
  lasting?: boolean;
  /** The `Announcer` says it already, so a screen reader should not read it again. */
  announced?: boolean;
}

export interface Notify {
  /** Replaces any notice on the same topic. */
  show: (topic: string, notice: Notice) => void;
  hide: (topic: string) => void;
}

const Actions = createContext<Notify>({ show: () => {}, hide: () => {} });
const Shown = createContext<Record<string, Notice>>({});

export function NoticeProvider({ children }: { children: ReactNode }): ReactNode {
  const [shown, setShown] = useState<Record<string, Notice>>({});
  const [timers] = useState(() => new Map<string, ReturnType<typeof setTimeout>>());
  const [actions] = useState<Notify>(() => {
    const hide = (topic: string): void => {
      clearTimeout(timers.get(topic));
      setShown(({ [topic]: _hidden, ...others }) => others);
    };
    const show = (topic: string, notice: Notice): void => {
      hide(topic);
      setShown((others) => ({ ...others, [topic]: notice }));
      if (!notice.lasting) timers.set(topic, setTimeout(hide, SHOWN_MS, topic));
    };
    return { show, hide };
  });
  useEffect(() => () => timers.forEach((timer) => clearTimeout(timer)), [timers]);
  return (
    <Actions.Provider value={actions}>
      <Shown.Provider value={shown}>{children}</Shown.Provider>
    </Actions.Provider>
  );
}

/** Lets any part of the call screen tell its user something. The result never changes. */
export function useNotify(): Notify {
  return useContext(Actions);
}

/** By topic, oldest first. */
export function useShownNotices(): Record<string, Notice> {
  return useContext(Shown);
}
