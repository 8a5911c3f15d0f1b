import { Phone } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { useText } from '../context.js';
import { useLoaded } from '../hooks/action.js';

/** The "Add a phone" button and the dial-in details. `addPhone` is undefined if the user may not dial out. */
export function PhoneOptions({
  call,
  addPhone,
}: {
  call: CallSession;
  addPhone: (() => void) | undefined;
}): ReactNode {
  const text = useText();
  const ownMeeting = !call.twoParty && !call.info.home;
  const { value: dialIn } = useLoaded(
    useCallback(async () => (ownMeeting ? call.dialIn() : undefined), [call, ownMeeting]),
  );
  return (
    <>
      {addPhone && !call.info.home && (
        <button type="button" className="crl-button" onClick={addPhone}>
          <Phone size={18} aria-hidden /> {text.addPhone}
        </button>
      )}
      {dialIn && dialIn.addresses.length > 0 && (
        <p className="crl-dial-in">
          {text.dialIn(dialIn.addresses, dialIn.pin.replace(/\d{3}(?=\d)/g, '$&\u00A0'))}
        </p>
      )}
    </>
  );
}
