import { Field, Form } from '@carillon/client/react';
import { type ReactNode, useState } from 'react';
import { text } from '../../text.ts';
import { PASSWORD_LENGTH } from '../fields.ts';
import { accountApi } from './account-api.ts';
import { Done, Section } from './section.tsx';

interface Props {
  identity: string;
  hasPassword: boolean;
  onChanged: () => void;
}

/** The password that proves who is asking. */
export function CurrentPassword({ name }: { name: string }): ReactNode {
  return (
    <Field
      name={name}
      type="password"
      label={text.passwordCurrent}
      required
      errors={{ forbidden: text.passwordWrong, rate_limited: text.tooManyAttempts }}
      autoComplete="current-password"
    />
  );
}

export function Password({ identity, hasPassword, onChanged }: Props): ReactNode {
  const [changed, setChanged] = useState(false);

  async function change(
    { current_password = '', password = '' }: Record<string, string>,
    form: HTMLFormElement,
  ): Promise<void> {
    setChanged(false);
    await accountApi.changePassword(current_password, password);
    form.reset();
    setChanged(true);
    onChanged();
  }

  if (!hasPassword)
    return (
      <Section title={text.password}>
        <p className="crl-faint">{text.passwordAtProvider}</p>
      </Section>
    );
  return (
    <Section title={text.password}>
      <p className="crl-faint">{text.passwordSignsOut}</p>
      <Form
        action={change}
        buttons={({ busy }) => (
          <div className="account-buttons">
            <button className="crl-button" aria-busy={busy}>
              {text.passwordChange}
            </button>
            <Done>{changed && text.passwordChanged}</Done>
          </div>
        )}
      >
        {/* It tells a password manager which entry to update. */}
        <input autoComplete="username" value={identity} readOnly hidden />
        <CurrentPassword name="current_password" />
        <Field
          name="password"
          type="password"
          label={text.passwordNew}
          hint={text.passwordHint(PASSWORD_LENGTH.minLength)}
          required
          {...PASSWORD_LENGTH}
          autoComplete="new-password"
        />
        <Field
          name="repeated"
          type="password"
          label={text.passwordRepeat}
          required
          check={(value, { password }) => (value === password ? undefined : text.passwordsDiffer)}
          autoComplete="new-password"
        />
      </Form>
    </Section>
  );
}
