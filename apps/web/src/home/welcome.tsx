import { Problem, useAction, useLoaded } from '@carillon/client/react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { visitors } from '../account/account.ts';
import { SignInForm } from '../account/sign-in-form.tsx';
import { rememberHost } from '../meeting/guest.ts';
import { text } from '../text.ts';
import { NameField, submittedName } from '../ui/name-field.tsx';
import { Page } from '../ui/page.tsx';
import { navigate } from '../ui/router.ts';
import { WelcomeIllustration } from './welcome-illustration.tsx';
import './home.css';

const loadConfig = (): ReturnType<typeof visitors.config> => visitors.config();

/** The home page of someone who is not signed in. */
export function Welcome({ signInFirst }: { signInFirst: boolean }): ReactNode {
  const config = useLoaded(loadConfig);
  const { signUp = false, guestHosts = true, sso = null } = config.value ?? {};
  const [signingIn, setSigningIn] = useState(signInFirst);
  const { busy, error, run } = useAction();

  function start(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const name = submittedName(event.currentTarget);
    run(async () => {
      const { meetingCode, session } = await visitors.createMeeting(name);
      rememberHost(meetingCode, session, name);
      navigate(`/m/${meetingCode}`);
    });
  }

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
          <form className="card" onSubmit={start}>
            <NameField />
            <Problem>{error}</Problem>
            <button className="crl-button" data-tone="on" disabled={busy}>
              {text.startMeeting}
            </button>
          </form>
        )}
      </div>
    </Page>
  );
}
