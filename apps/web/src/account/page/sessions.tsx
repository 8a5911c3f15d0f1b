import type { AccountDetails } from '@carillon/client';
import { Problem, useAction } from '@carillon/client/react';
import { Monitor, Smartphone } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { text } from '../../text.ts';
import { accountApi } from './account-api.ts';
import { Done, Section } from './section.tsx';

type Session = AccountDetails['sessions'][number];

const HANDHELD_SYSTEMS = ['Android', 'iOS'];

function nameOf({ browser, system }: Session): string {
  return browser && system
    ? text.sessionBrowserOn(browser, system)
    : (browser ?? system ?? text.sessionUnknown);
}

function lastUseOf({ current, lastUsedAt }: Session): string | undefined {
  if (current) return text.sessionThisOne;
  if (!lastUsedAt) return undefined;
  const time = new Date(lastUsedAt).toLocaleString(text.locale, { dateStyle: 'medium', timeStyle: 'short' });
  return text.sessionLastUsed(time);
}

export function Sessions({
  sessions,
  onChanged,
}: {
  sessions: readonly Session[];
  onChanged: () => void;
}): ReactNode {
  const { error, run } = useAction();
  const [done, setDone] = useState<string>();
  const list = useRef<HTMLUListElement>(null);
  const others = sessions.filter(({ current }) => !current);

  function end(request: () => Promise<void>, outcome: string): void {
    setDone(undefined);
    run(async () => {
      await request();
      // The button that had the focus is about to go.
      list.current?.focus();
      setDone(outcome);
      onChanged();
    });
  }

  return (
    <Section title={text.sessionsTitle}>
      <ul ref={list} className="crl-list account-sessions" tabIndex={-1}>
        {[...sessions.filter(({ current }) => current), ...others].map((session) => {
          const Icon = HANDHELD_SYSTEMS.includes(session.system ?? '') ? Smartphone : Monitor;
          const name = nameOf(session);
          return (
            <li key={session.id} className="crl-row" data-current={session.current}>
              <Icon aria-hidden />
              <span className="crl-who">
                <bdi>{name}</bdi>
                <small>{lastUseOf(session)}</small>
                {session.rings && <small>{text.sessionRings}</small>}
              </span>
              {!session.current && (
                <button
                  className="crl-button"
                  aria-label={text.sessionEndNamed(name)}
                  onClick={() => end(() => accountApi.endSession(session.id), text.sessionEnded(name))}
                >
                  {text.signOut}
                </button>
              )}
            </li>
          );
        })}
      </ul>
      <Problem>{error}</Problem>
      <div className="account-buttons">
        {others.length > 0 ? (
          <button
            className="crl-button"
            onClick={() => end(() => accountApi.endOtherSessions(), text.sessionsOthersEnded)}
          >
            {text.sessionsEndOthers}
          </button>
        ) : (
          !done && <p className="crl-faint">{text.sessionsNoOthers}</p>
        )}
        <Done>{done}</Done>
      </div>
    </Section>
  );
}
