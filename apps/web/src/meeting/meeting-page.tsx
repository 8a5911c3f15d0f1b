import { type CarillonClient, type Channel, isError, type Preview } from '@carillon/client';
import { useLoaded } from '@carillon/client/react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { visitors } from '../account/account.ts';
import { CallLayer } from '../call/call-layer.tsx';
import { joinsAsViewer } from '../call/role.ts';
import { text } from '../text.ts';
import { linkTo, type MeetingAddress, readAddress } from '../ui/meeting-address.ts';
import { Page } from '../ui/page.tsx';
import { navigate } from '../ui/router.ts';
import {
  absentCreator,
  arrivingGuest,
  claimsCreator,
  isCreator,
  noteRenaming,
  returningGuest,
} from './guest.ts';
import { type Meeting, PreviewScreen } from './preview-screen.tsx';
import { chosenName, isStillRemoved, noteChosenName } from '../call/visit.ts';

interface Props {
  /** `<code>` or `<code>@<domain>`, from the URL. */
  address: string;
  /** The signed-in user's client. `App` displays its calls, and this page only a guest's. */
  client: CarillonClient | undefined;
}

function enter(client: CarillonClient, { code, domain }: MeetingAddress): Promise<Channel> {
  return client.directory.enterMeeting(code, domain, { listMembers: false });
}

async function hostsWebinar(address: MeetingAddress, client: CarillonClient | undefined): Promise<boolean> {
  if (!client) return isCreator(address.code);
  const { id } = await enter(client, address);
  return !joinsAsViewer(client, await client.directory.channel(id));
}

async function describe(
  { code, domain }: MeetingAddress,
  client: CarillonClient | undefined,
): Promise<Meeting & { joined?: number }> {
  if (!domain) {
    const { name, joined, defaultRole } = await visitors.meeting(code);
    if (defaultRole !== 'viewer') return { name, joined, detail: text.headcount(joined), forViewers: false };
    const hosts = await hostsWebinar({ code, domain }, client);
    const status = joined > 0 ? text.webinarLive : text.nobodyOnStage;
    return {
      name: name ?? text.webinar,
      joined,
      detail: hosts ? text.youHostWebinar : status,
      forViewers: !hosts,
    };
  }
  if (!client) throw new Error(text.signInToJoin);
  return {
    name: (await enter(client, { code, domain })).name,
    detail: text.heldAt(domain),
    forViewers: false,
  };
}

export function MeetingPage({ address, client: own }: Props): ReactNode {
  const { code, domain } = readAddress(address);
  const load = useCallback(async () => {
    const [meeting, guest] = await Promise.all([
      describe({ code, domain }, own).catch((cause: unknown) => {
        throw isError(cause, 'not_found', 'invalid_argument')
          ? new Error(text.noSuchMeeting, { cause })
          : cause;
      }),
      own ? undefined : returningGuest(code),
    ]);
    return { meeting, guest, removed: isStillRemoved(code, own ?? guest, meeting.joined ?? 0) };
  }, [code, domain, own]);
  const { value, error } = useLoaded(load);
  // The preview is shown again after a call, and must then reload the number of people in the meeting.
  const describeAgain = useCallback(() => describe({ code, domain }, own), [code, domain, own]);
  const [admitted, setAdmitted] = useState<CarillonClient>();
  const [refused, setRefused] = useState(false);
  const guest = admitted ?? value?.guest;
  useEffect(() => () => void guest?.close(), [guest]);

  async function join(name: string, preview: Preview | undefined): Promise<void> {
    const known = own ?? (guest?.state === 'closed' || claimsCreator(code, name) ? undefined : guest);
    const client = known ?? (await arrivingGuest(code, name));
    if (!known) setAdmitted(client);
    // A host who is back within seconds gets the closed tab's call, with the devices that it had.
    const restored = known ? undefined : client.calls[0];
    if (restored && preview) {
      const { microphoneMuted, cameraEnabled } = preview;
      await Promise.all([
        restored.setMicrophoneMuted(microphoneMuted),
        restored.setCameraEnabled(cameraEnabled),
      ]);
      return;
    }
    // A guest exists for this meeting alone, so they are renamed. A signed-in user's account keeps its name.
    if (own) noteChosenName(code, own, name);
    else if (client.user.name !== name) {
      await client.updateProfile({ name });
      noteRenaming(code, name);
    }
    const channelId = client.meetingId ?? (await enter(client, { code, domain })).id;
    try {
      // A guest is in a meeting in one tab at a time.
      await client.createGroupCall(channelId, 'video', { ...preview?.joinOptions(), name, move: !own });
    } catch (cause) {
      if (!isError(cause, 'removed')) throw cause;
      setRefused(true);
    }
  }

  const removed = refused || value?.removed;
  if (error || removed) {
    return (
      <Page>
        <h1>{error ?? text.endings.removed}</h1>
        {removed && <p>{text.afterRemoval}</p>}
        <button className="crl-button" onClick={() => navigate('/')}>
          {text.goHome}
        </button>
      </Page>
    );
  }
  if (!value) return <Page>{null}</Page>;
  return (
    <CallLayer client={guest}>
      <PreviewScreen
        name={(own && chosenName(code, own)) ?? (own ?? guest)?.user.name}
        creator={own ? undefined : absentCreator(code)}
        forViewers={value.meeting.forViewers}
        link={linkTo({ code, domain })}
        describe={describeAgain}
        onJoin={join}
      />
    </CallLayer>
  );
}
