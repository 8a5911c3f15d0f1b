import { isError } from '@carillon/client';
import { Problem, useAction } from '@carillon/client/react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { text } from '../text.ts';
import { account, visitors } from './account.ts';
import { redirectToProvider } from './sso.tsx';

export function SignInForm({
  signUpOpen,
  provider,
}: {
  signUpOpen: boolean;
  provider: string | null;
}): ReactNode {
  const [creating, setCreating] = useState(false);
  const { busy, error, run, clear } = useAction();

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const {
      identity = '',
      password = '',
      name,
    } = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
    const user = { identity, password, name: name?.trim() || undefined };
    const reword = (cause: unknown): never => {
      throw isError(cause, 'conflict') ? new Error(text.nameTaken, { cause }) : cause;
    };
    run(async () =>
      account.signIn(await (creating ? visitors.signUp(user).catch(reword) : visitors.signIn(user))),
    );
  }

  return (
    <form className="card" onSubmit={submit}>
      <h2>{creating ? text.signUpTitle : text.signInTitle}</h2>
      {provider && !creating && (
        <>
          <button type="button" className="crl-button" data-tone="on" onClick={() => run(redirectToProvider)}>
            {text.signInWith(provider)}
          </button>
          <p className="crl-faint">{text.orPassword}</p>
        </>
      )}
      <label className="crl-field">
        <span>{text.username}</span>
        <input
          name="identity"
          required
          maxLength={256}
          autoComplete="username"
          autoCapitalize="none"
          dir="auto"
        />
      </label>
      {creating && (
        <label className="crl-field">
          <span>{text.displayName}</span>
          <input name="name" maxLength={256} autoComplete="name" dir="auto" />
        </label>
      )}
      <label className="crl-field">
        <span>{text.password}</span>
        <input
          name="password"
          type="password"
          required
          minLength={creating ? 8 : undefined}
          autoComplete={creating ? 'new-password' : 'current-password'}
        />
      </label>
      <Problem>{error}</Problem>
      <button className="crl-button" data-tone={provider && !creating ? undefined : 'on'} disabled={busy}>
        {creating ? text.createAccount : text.signIn}
      </button>
      {signUpOpen && (
        <button
          type="button"
          className="crl-button link"
          data-tone="quiet"
          onClick={() => {
            clear();
            setCreating(!creating);
          }}
        >
          {creating ? text.haveAccount : text.signUp}
        </button>
      )}
    </form>
  );
}
