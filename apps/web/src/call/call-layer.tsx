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
import { type ReactNode, useCallback } from 'react';
import { visitors } from '../account/account.ts';
import { MeetingEnded } from '../meeting/meeting-ended.tsx';
import { text } from '../text.ts';
import { linkTo } from '../ui/meeting-address.ts';
import { useMeetingCode } from '../ui/router.ts';
import { callBack } from './call-back.ts';

interface CallProps {
  client: CarillonClient;
  call: CallSession;
}

function ActiveCall({
  client,
  call,
  ...others
}: CallProps & Pick<CurrentCalls, 'held' | 'ended' | 'dismiss'>): ReactNode {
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

/** Shows the active call in place of the page, and an incoming call on top of either. */
export function CallLayer({
  client,
  children,
}: {
  client: CarillonClient | undefined;
  children: ReactNode;
}): ReactNode {
  const { ringing, active, held, ended, dismiss } = useCalls(client);
  let body = children;
  if (client && active)
    body = (
      <main className="whole">
        <ActiveCall
          key={active.id}
          client={client}
          call={active}
          held={held}
          ended={ended}
          dismiss={dismiss}
        />
      </main>
    );
  else if (client && ended)
    body = (
      <main className="whole">
        <EndedCall client={client} call={ended} dismiss={dismiss} />
      </main>
    );
  return (
    <>
      <div inert={ringing !== undefined && !active}>{body}</div>
      {ringing && <IncomingCall key={ringing.id} call={ringing} waiting={active !== undefined} />}
    </>
  );
}
