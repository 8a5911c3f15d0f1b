import type { CallInfo, CarillonClient, LiveCall, Member } from '@carillon/client';
import { fullName, Problem, useAction, useChanges } from '@carillon/client/react';
import { AudioLines } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { type CallTarget, targetOf } from '../channels/call-target.ts';
import { StartCallDialog } from '../channels/dialogs.tsx';
import { watchCalls } from '../history/use-history.ts';
import { text } from '../text.ts';
import { namesOf, TIME, timeAmong } from '../ui/format.ts';
import { useList } from '../ui/use-list.ts';

const NAMES_SHOWN = 3;

/** The calls that this device could join or take over. */
function joinable(client: CarillonClient): CallInfo[] {
  return client.liveCalls.filter(
    ({ id, status }) => status === 'ongoing' && !client.calls.some((call) => call.id === id),
  );
}

function useDescribed(client: CarillonClient): LiveCall[] {
  const { items, failed } = useList(
    useMemo(
      () => ({
        client,
        page: async () => ({
          items: joinable(client).length > 0 ? await client.directory.describeLiveCalls() : [],
          nextCursor: null,
        }),
        watch: (reload) => watchCalls(client, reload),
      }),
      [client],
    ),
  );
  // A call that could not be described can still be joined.
  return joinable(useChanges(client)).flatMap(
    (call) =>
      items?.find(({ id }) => id === call.id) ?? (failed ? { ...call, channelName: null, members: [] } : []),
  );
}

function titleOf({ channelName, members, home }: LiveCall, me: Member | undefined): string {
  if (channelName) return fullName({ name: channelName, domain: home?.domain ?? null });
  const others = members.filter((member) => member !== me && member.state === 'joined');
  return namesOf(others.slice(0, NAMES_SHOWN).map(fullName)) || text.groupCall;
}

function detailOf({ startedBy }: LiveCall, me: Member | undefined, time: string): string {
  if (me?.legs.length) return text.liveOnOtherDevice(time);
  if (me?.invitedBy) return text.liveInvitedBy(fullName(me.invitedBy), time);
  return startedBy ? text.liveStartedBy(fullName(startedBy), time) : text.liveStartedAt(time);
}

/** A banner for each call that this device could join or take over, which says where, who and when. */
export function LiveCalls({ client }: { client: CarillonClient }): ReactNode {
  const calls = useDescribed(client);
  const { error, run } = useAction(text.joinErrors);
  const [target, setTarget] = useState<CallTarget>();
  const times = calls.map(({ startedAt }) => startedAt);

  async function preview({ id, type, channelId }: LiveCall, name: string): Promise<void> {
    // Someone who was only invited cannot read the channel, and gets the usual preview.
    const channel = await client.directory.channel(channelId).catch(() => undefined);
    setTarget({ ...(channel && targetOf(client, channel, type)), name, type, channelId, callId: id });
  }

  const banners = calls.map((call) => {
    const { identity } = client.user;
    const me = call.members.find(
      (member) => member.identity === identity && !member.domain && !member.address,
    );
    const isElsewhere = call.kind === 'direct' || Boolean(me?.legs.length);
    const title = titleOf(call, me);
    return (
      <div className="crl-row banner" key={call.id} role="status">
        <AudioLines aria-hidden />
        <span className="crl-who" id={`live-${call.id}`}>
          <bdi>{title}</bdi>
          <small>{detailOf(call, me, timeAmong(call.startedAt, times, TIME))}</small>
        </span>
        <button
          className="crl-button"
          data-tone="go"
          aria-describedby={`live-${call.id}`}
          onClick={() =>
            run(() => (isElsewhere ? client.joinCall(call.id, { move: true }) : preview(call, title)))
          }
        >
          {isElsewhere ? text.moveHere : text.join}
        </button>
      </div>
    );
  });
  return (
    <>
      {banners}
      <Problem>{error}</Problem>
      {target && <StartCallDialog client={client} target={target} onClose={() => setTarget(undefined)} />}
    </>
  );
}
