import { Form, useLoaded } from '@carillon/client/react';
import { type ReactNode, useState } from 'react';
import { account, visitors } from '../account/account.ts';
import { SignInForm } from '../account/sign-in-form.tsx';
import { rememberHost } from '../meeting/guest.ts';
import { text } from '../text.ts';
import { NameField, submittedName } from '../ui/name-field.tsx';
import { Page } from '../ui/page.tsx';
import { navigate } from '../ui/router.ts';
import { chosenDefaultRole, WebinarChoice } from '../ui/webinar-choice.tsx';
import { WelcomeIllustration } from './welcome-illustration.tsx';
import './home.css';

const loadConfig = (): ReturnType<typeof visitors.config> => visitors.config();

async function start(values: Record<string, string>, form: HTMLFormElement): Promise<void> {
  const name = submittedName(form);
  const { meetingCode, session } = await visitors.createMeeting(name, {
    defaultRole: chosenDefaultRole(values),
  });
  rememberHost(meetingCode, session, name);
  navigate(`/m/${meetingCode}`);
}

/** Someone who was signed out against their will. */
function wantsToSignIn(): boolean {
  const { notice } = account;
  return notice !== undefined && !['signed_out', 'deleted'].includes(notice);
}

/** The home page of someone who is not signed in. */
export function Welcome({ signInFirst }: { signInFirst: boolean }): ReactNode {
  const config = useLoaded(loadConfig);
  const { signUp = false, guestHosts = true, sso = null } = config.value ?? {};
  const [signingIn, setSigningIn] = useState(() => signInFirst || wantsToSignIn());

  // The form depends on the deployment's settings, and replacing it would lose what was typed.
  if (!config.value && !config.error) return <Page>{null}</Page>;

  const toggle = guestHosts && (
    <button className="crl-button" onClick={() => setSigningIn(!signingIn)}>
      {signingIn ? text.meetAsGuest : text.signIn}
    </button>
  );
  return (
    <Page aside={toggle}>
      <div className="split">
        <div className="pitch">
          <WelcomeIllustration />
          <h1>{text.headline}</h1>
          {guestHosts && <p className="crl-faint">{text.pitch}</p>}
        </div>
        {signingIn || !guestHosts ? (
          <SignInForm signUpOpen={signUp} provider={sso} />
        ) : (
          <Form
            className="card"
            action={start}
            errors={{ forbidden: text.guestHostsClosed }}
            buttons={({ busy }) => (
              <button className="crl-button" data-tone="on" aria-busy={busy}>
                {text.startMeeting}
              </button>
            )}
          >
            <NameField />
            <WebinarChoice />
          </Form>
        )}
      </div>
    </Page>
  );
}
