import type { Permissions } from '@carillon/protocol';
import type { LinkUpdate, LinkUpdateBatch, PeerAddress, PeerMember } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { withCallName } from '../../calls/lifecycle/call-names.js';
import type { HomeEvent, HomeLeg, HomeMember } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Rings } from '../../calls/rings.js';
import { userRef } from '../../directory/users/user-ref.js';
import type { PeerLink, User } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { addressKey, callNameAtPeer, memberAt } from '../peers/remote-users.js';
import { ImportWorkers } from '../media/import-workers.js';
import { importTracks } from '../media/tracks.js';
import { Peers } from '../peers/peers.js';
import { ForwardedActions } from './forwarded-actions.js';

const MAX_RING_MS = 10 * 60_000;

export interface UpdateContext {
  tx: Queries;
  call: CallRecord;
  link: PeerLink;
  /** The home's clock. */
  time: LinkUpdateBatch['time'];
  /** By `addressKey`: the users that the updates describe. */
  users: Map<string, User>;
}

const MAX_TIME_MS = Date.UTC(9999, 0);

/** Clamps a peer's time to the range that the database can store. */
const timeOf = (text: string | null | undefined): number | null =>
  text ? Math.min(Math.max(0, Date.parse(text)), MAX_TIME_MS) : null;

function scheduleOf({ ends_at, breakouts, breakouts_end_at }: LinkUpdate['call']): HomeEvent['schedule'] {
  return breakouts && { endsAt: timeOf(ends_at), breakouts, breakoutsEndAt: timeOf(breakouts_end_at) };
}

function rightsOf({ kind, role, permissions, breakout_id }: PeerMember): HomeMember['rights'] {
  if (!role) return undefined;
  const none = {
    publish_audio: false,
    publish_video: false,
    share_screen: false,
    chat: false,
    send_data: false,
  } satisfies Permissions;
  return {
    kind: kind ?? null,
    role,
    permissions: { ...none, ...permissions },
    breakoutId: breakout_id ?? null,
  };
}

/** Maps a home's updates to local users, legs and tracks, and drops whatever the home is not trusted to state. */
@Injectable()
export class UpdateMapper {
  constructor(
    private readonly peers: Peers,
    private readonly rings: Rings,
    private readonly actions: ForwardedActions,
    private readonly importWorkers: ImportWorkers,
  ) {}

  async toHomeEvent(
    context: UpdateContext,
    { event, call: header, author: named, member, reason, text, time, breakout_id, broadcast }: LinkUpdate,
  ): Promise<HomeEvent> {
    const { tx, call, link, users } = context;
    const { kind, type, status, lobby, locked } = header;
    const author = named ? users.get(addressKey(named)) : undefined;
    const isAuthentic =
      event === 'call.message' &&
      author &&
      text !== undefined &&
      (author.domain !== '' ||
        (await this.actions.confirm(tx, { call, userId: author.id, what: ['say', text] })));
    return {
      event,
      header: {
        kind,
        type,
        status,
        lobby,
        locked,
        hostId: this.#idOf(context, header.host),
        startedById:
          header.started_by?.domain === this.peers.localDomain
            ? call.startedById
            : (call.startedById ?? this.#idOf(context, header.started_by)),
        cutOff: header.cut_off.filter(
          (domain) => domain !== this.peers.localDomain && domain !== link.domain,
        ),
      },
      schedule: scheduleOf(header),
      author: author && withCallName(userRef(author), named && author.domain ? callNameAtPeer(named) : null),
      member: member ? await this.#member(context, member) : undefined,
      reason,
      text: isAuthentic ? text : undefined,
      sentAt: timeOf(time) ?? undefined,
      scope: broadcast ? { broadcast } : breakout_id ? { breakout_id } : {},
    };
  }

  #idOf({ call, users }: UpdateContext, address: PeerAddress | null): string | null {
    if (!address) return null;
    return (
      (users.get(addressKey(address)) ?? memberAt(call, address, this.peers.localDomain)?.user)?.id ?? null
    );
  }

  async #member(context: UpdateContext, member: PeerMember): Promise<HomeMember | undefined> {
    const user = context.users.get(addressKey(member.user));
    if (!user) return undefined;
    // An unknown state, from a newer home, grants nothing. A remote member in it counts as `left`, so that their
    // deployment cannot fetch media here. A local member is left unchanged, because the mirror would end with its last
    // local member.
    if (member.state === 'unknown' && user.domain === '') return undefined;
    let ring: HomeMember['ring'];
    if (member.state === 'ringing' && member.ring_until) {
      const timeoutMs = Math.min(
        Math.max(0, Date.parse(member.ring_until) - Date.parse(context.time)),
        MAX_RING_MS,
      );
      ring = user.domain
        ? { user: userRef(user), availability: 'available', timeoutMs }
        : { ...(await this.rings.ring(context.tx, user, member.params)), timeoutMs };
    }
    return {
      user: withCallName(userRef(user), user.domain ? callNameAtPeer(member.user) : null),
      state: member.state === 'unknown' ? 'left' : member.state,
      reason: member.reason,
      invitedById: ring ? await this.#inviter(context, user, member.invited_by) : null,
      joinedAt: timeOf(member.joined_at),
      handRaisedAt: timeOf(member.hand_raised_at),
      mutedByHost: member.muted_by_host,
      rights: rightsOf(member),
      legs: await this.#legs(context, user, member.legs),
      ring,
    };
  }

  /** A local user's inviter is shown only if it is a user of the home, or a local user who did send the invitation. */
  async #inviter(context: UpdateContext, invitee: User, named: PeerAddress | null): Promise<string | null> {
    const { tx, call, link } = context;
    const userId = this.#idOf(context, named);
    if (!userId || invitee.domain !== '' || named?.domain === link.domain) return userId;
    return (await this.actions.confirm(tx, { call, userId, what: ['invite', invitee.id] })) ? userId : null;
  }

  async #legs({ tx, call, link }: UpdateContext, user: User, legs: PeerMember['legs']): Promise<HomeLeg[]> {
    const mapped: HomeLeg[] = [];
    if (user.domain === '') {
      for (const { id } of legs) {
        const device = await this.actions.confirmLeg(tx, link.domain, user.id, id);
        mapped.push({ id, device, onHold: false, tracks: [] });
      }
      return mapped;
    }
    const direct =
      !link.relayedDomains.includes(user.domain) && (await this.peers.has(link.accountSid, user.domain));
    const route = {
      importWorkerId: this.importWorkers.choose(call),
      isUsable: ({ domain }: { domain: string }) =>
        domain === link.domain || (direct && domain === user.domain),
    };
    return legs.map(({ id, on_hold, tracks }) => ({
      id,
      device: { id, newLegId: newSid('CA') },
      onHold: on_hold,
      tracks: importTracks(tracks, route),
    }));
  }
}
