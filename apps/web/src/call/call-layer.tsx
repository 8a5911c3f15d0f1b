import type { CallSession, CarillonClient } from '@carillon/client';
import {
  CallEnded,
  CallScreen,
  type CurrentCalls,
  IncomingCall,
  Problem,
  useAction,
  useCalls,
  useLoaded,
} from '@carillon/client/react';
import { Activity, type ReactNode, useCallback, useEffect } from 'react';
import { visitors } from '../account/account.ts';
import { MeetingEnded } from './meeting-ended.tsx';
import { text } from '../text.ts';
import { linkTo } from '../ui/meeting-address.ts';
import { useMeetingCode } from '../ui/router.ts';
import { callBack } from './call-back.ts';
import { useCallHistory } from './call-history.ts';
import './call.css';
import { LeaveQuestion } from './leave-question.tsx';

const loadSmallCall = (): Promise<typeof import('./small-call.tsx')> => import('./small-call.tsx');

interface CallProps {
  client: CarillonClient;
  call: CallSession;
}

/** A plain button stands in until the chunk has loaded, and if it fails to. */
function LazySmallCall(props: { call: CallSession; onReturn: () => void }): ReactNode {
  const parts = useLoaded(loadSmallCall).value;
  if (parts) return <parts.SmallCall {...props} />;
  return (
    <button className="crl-button" data-tone="on" onClick={props.onReturn}>
      {text.returnToCall}
    </button>
  );
}

interface ActiveCallProps extends CallProps, Pick<CurrentCalls, 'held' | 'ended' | 'dismiss'> {
  small: boolean;
  onReturn: () => void;
}

function ActiveCall({ client, call, small, onReturn, ...others }: ActiveCallProps): ReactNode {
  const { channelId } = call.info;
  const inAddress = useMeetingCode();
  const load = useCallback(async () => {
    // A guest may not list channels, but always has the meeting's code in the URL.
    if (client.meetingId !== null && inAddress)
      return {
        name: (await visitors.meeting(inAddress)).name ?? text.meeting,
        meetingCode: inAddress,
        domain: null,
      };
    return client.directory.channel(channelId);
  }, [client, channelId, inAddress]);
  const channel = useLoaded(load).value;
  const title = channel?.name ?? call.channelName;
  const code = channel?.meetingCode;
  return (
    <CallScreen
      client={client}
      call={call}
      {...others}
      title={title}
      link={code ? linkTo({ code, domain: channel.domain }) : undefined}
      // The hidden screen keeps its state, such as a message that is half written.
      renderScreen={({ standard }) => (
        <>
          <Activity mode={small ? 'hidden' : 'visible'}>{standard}</Activity>
          {small && <LazySmallCall call={call} onReturn={onReturn} />}
        </>
      )}
    />
  );
}

function EndedCall({ client, call, dismiss }: CallProps & { dismiss: () => void }): ReactNode {
  const { error, run } = useAction();
  const address = useMeetingCode();
  const { peer, twoParty, type, end } = call;
  if (address && !twoParty) return <MeetingEnded call={call} address={address} dismiss={dismiss} />;
  const again = twoParty && peer && callBack(client, peer, type);
  return (
    <CallEnded call={call}>
      {again && end?.reason !== 'moved' && (
        <button className="crl-button" onClick={() => run(again)}>
          {text.callAgain}
        </button>
      )}
      <button className="crl-button" data-tone="on" onClick={dismiss} autoFocus>
        {text.done}
      </button>
      <Problem>{error}</Problem>
    </CallEnded>
  );
}

/** Shows the active call in place of the page, or small over it after Back, and an incoming call on top of either. */
export function CallLayer({
  client,
  children,
}: {
  client: CarillonClient | undefined;
  children: ReactNode;
}): ReactNode {
  const { ringing, active, held, ended, dismiss } = useCalls(client);
  const isGuest = active !== undefined && client?.meetingId !== null;
  const { away, comeBack } = useCallHistory(active?.id, isGuest);
  const small = away && !isGuest;
  // Whoever leaves from the small window stays on their page. Any other ending is explained.
  useEffect(() => (small ? active?.on('ended', ({ byThisUser }) => byThisUser && dismiss()) : undefined));

  let body = active && !small ? null : children;
  if (client && ended && !active)
    body = (
      <main className="whole">
        <EndedCall client={client} call={ended} dismiss={dismiss} />
      </main>
    );
  return (
    <>
      <div inert={ringing !== undefined && !active}>{body}</div>
      {client && active && (
        // One element for both sizes, so that the call's sound plays on.
        <div
          className={small ? 'small-call' : 'whole'}
          role={small ? 'complementary' : 'main'}
          aria-label={small ? text.smallCall : undefined}
        >
          <ActiveCall
            key={active.id}
            client={client}
            call={active}
            held={held}
            ended={ended}
            dismiss={dismiss}
            small={small}
            onReturn={comeBack}
          />
          {away && isGuest && <LeaveQuestion call={active} onStay={comeBack} />}
        </div>
      )}
      {ringing && <IncomingCall key={ringing.id} call={ringing} waiting={active !== undefined} />}
    </>
  );
}
