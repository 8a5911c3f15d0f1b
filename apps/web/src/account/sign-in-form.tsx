import { Field, Form, Problem, useAction } from '@carillon/client/react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { LONGEST_NAME } from '../ui/limits.ts';
import { account, visitors } from './account.ts';
import { blameReservedName, PASSWORD_LENGTH } from './fields.ts';
import { redirectToProvider } from './sso.tsx';

function ProviderButton({ provider }: { provider: string }): ReactNode {
  const { busy, error, run } = useAction({ unavailable: text.ssoUnavailable });
  return (
    <>
      <button
        type="button"
        className="crl-button"
        data-tone="on"
        aria-busy={busy}
        onClick={() => run(redirectToProvider)}
      >
        {text.signInWith(provider)}
      </button>
      <Problem>{error}</Problem>
      <p className="crl-faint">{text.orPassword}</p>
    </>
  );
}

export function SignInForm({
  signUpOpen,
  provider,
}: {
  signUpOpen: boolean;
  provider: string | null;
}): ReactNode {
  const [creating, setCreating] = useState(false);
  // Switching forms clears their errors, and keeps the username.
  const [username, setUsername] = useState('');
  const [switched, setSwitched] = useState(false);

  async function submit({ identity = '', password = '', name }: Record<string, string>): Promise<void> {
    const admission = creating
      ? visitors.signUp({ identity, password, name: name?.trim() || undefined }).catch(blameReservedName)
      : visitors.signIn({ identity, password });
    await account.signIn(await admission);
  }

  function toggle(): void {
    setCreating(!creating);
    setSwitched(true);
  }

  const reserved = creating && provider ? { invalid_argument: text.nameReserved(provider) } : {};
  return (
    <Form
      key={String(creating)}
      className="card"
      action={submit}
      errors={{ forbidden: text.signUpClosed, rate_limited: text.tooManyAttempts }}
      buttons={({ busy }) => (
        <>
          <button
            className="crl-button"
            data-tone={provider && !creating ? undefined : 'on'}
            aria-busy={busy}
          >
            {creating ? text.createAccount : text.signIn}
          </button>
          {signUpOpen && (
            <button type="button" className="crl-button link" data-tone="quiet" onClick={toggle}>
              {creating ? text.haveAccount : text.signUp}
            </button>
          )}
        </>
      )}
    >
      <h2>{creating ? text.signUpTitle : text.signInTitle}</h2>
      {provider && !creating && <ProviderButton provider={provider} />}
      <Field
        name="identity"
        label={text.username}
        required
        maxLength={LONGEST_NAME}
        errors={{ conflict: text.nameTaken, ...reserved }}
        value={username}
        onChange={({ target }) => setUsername(target.value)}
        autoFocus={switched}
        autoComplete="username"
        autoCapitalize="none"
        spellCheck={false}
        dir="auto"
      />
      {creating && (
        <Field
          name="name"
          label={text.displayName}
          maxLength={LONGEST_NAME}
          errors={reserved}
          autoComplete="name"
          dir="auto"
        />
      )}
      <Field
        name="password"
        type="password"
        label={text.password}
        required
        {...(creating && { ...PASSWORD_LENGTH, hint: text.passwordHint(PASSWORD_LENGTH.minLength) })}
        errors={{ unauthenticated: text.errors.unauthenticated }}
        autoComplete={creating ? 'new-password' : 'current-password'}
      />
    </Form>
  );
}
