import type { LinkUpdate, LinkUpdateBatch, PeerAddress, PeerMember } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { HomeEvent, HomeLeg, HomeMember } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Rings } from '../../calls/rings.js';
import { userRef } from '../../directory/users/user-ref.js';
import type { Link, User } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { addressKey, addressOf } from '../foreign-users.js';
import { Borders } from '../media/borders.js';
import { importTracks } from '../media/tracks.js';
import { Peers } from '../peers/peers.js';
import { Claims } from './claims.js';

const LONGEST_RING_MS = 10 * 60_000;

export interface Reading {
  tx: Queries;
  call: CallRecord;
  link: Link;
  /** The home's clock. */
  time: LinkUpdateBatch['time'];
  /** By `addressKey`: the users that the updates describe. */
  users: Map<string, User>;
}

const LATEST_MS = Date.UTC(9999, 0);

/** Within what the database stores. */
const timeOf = (text: string | null | undefined): number | null =>
  text ? Math.min(Math.max(0, Date.parse(text)), LATEST_MS) : null;

/** Puts the home's updates in this deployment's terms, and leaves out what the home has no right to say. */
@Injectable()
export class Translator {
  constructor(
    private readonly peers: Peers,
    private readonly rings: Rings,
    private readonly claims: Claims,
    private readonly borders: Borders,
  ) {}

  async told(
    reading: Reading,
    { event, call: header, author: named, member, reason, text, time }: LinkUpdate,
  ): Promise<HomeEvent> {
    const { tx, call, link, users } = reading;
    const { kind, type, status, lobby, locked } = header;
    const author = named ? users.get(addressKey(named)) : undefined;
    const believed =
      event === 'call.message' &&
      author &&
      text !== undefined &&
      (author.domain !== '' ||
        (await this.claims.spend(tx, { call, userId: author.id, what: ['say', text] })));
    return {
      event,
      header: {
        kind,
        type,
        status,
        lobby,
        locked,
        hostId: this.#idOf(reading, header.host),
        startedById:
          header.started_by?.domain === this.peers.self
            ? call.startedById
            : (call.startedById ?? this.#idOf(reading, header.started_by)),
        cutOff: header.cut_off.filter((domain) => domain !== this.peers.self && domain !== link.domain),
      },
      author: author && userRef(author),
      member: member ? await this.#member(reading, member) : undefined,
      reason,
      text: believed ? text : undefined,
      sentAt: timeOf(time) ?? undefined,
    };
  }

  #idOf({ call, users }: Reading, address: PeerAddress | null): string | null {
    if (!address) return null;
    const key = addressKey(address);
    return (
      (
        users.get(key) ??
        call.members.find(({ user }) => addressKey(addressOf(user, this.peers.self)) === key)?.user
      )?.id ?? null
    );
  }

  async #member(reading: Reading, told: PeerMember): Promise<HomeMember | undefined> {
    const user = reading.users.get(addressKey(told.user));
    if (!user) return undefined;
    // A state from a newer home grants nothing. A remote member in it has left, which stops their deployment fetching
    // media here. A local member stays as they were, since the mirror and its link would end with the last of them.
    if (told.state === 'unknown' && user.domain === '') return undefined;
    let ring: HomeMember['ring'];
    if (told.state === 'ringing' && told.ring_until) {
      const timeoutMs = Math.min(
        Math.max(0, Date.parse(told.ring_until) - Date.parse(reading.time)),
        LONGEST_RING_MS,
      );
      ring = user.domain
        ? { user: userRef(user), availability: 'available', timeoutMs }
        : { ...(await this.rings.ring(reading.tx, user, told.params)), timeoutMs };
    }
    return {
      user: userRef(user),
      state: told.state === 'unknown' ? 'left' : told.state,
      reason: told.reason,
      invitedById: ring ? await this.#inviter(reading, user, told.invited_by) : null,
      joinedAt: timeOf(told.joined_at),
      handRaisedAt: timeOf(told.hand_raised_at),
      mutedByHost: told.muted_by_host,
      legs: await this.#legs(reading, user, told.legs),
      ring,
    };
  }

  /** A local user's ring comes from a user of the home, from a local user who asked for it, or from nobody in particular. */
  async #inviter(reading: Reading, invitee: User, named: PeerAddress | null): Promise<string | null> {
    const { tx, call, link } = reading;
    const userId = this.#idOf(reading, named);
    if (!userId || invitee.domain !== '' || named?.domain === link.domain) return userId;
    return (await this.claims.spend(tx, { call, userId, what: ['invite', invitee.id] })) ? userId : null;
  }

  async #legs({ tx, call, link }: Reading, user: User, legs: PeerMember['legs']): Promise<HomeLeg[]> {
    const told: HomeLeg[] = [];
    if (user.domain === '') {
      for (const { id } of legs) {
        const deviceId = await this.claims.spendLeg(tx, link.domain, user.id, id);
        told.push({
          id,
          device: deviceId === undefined ? undefined : { id: deviceId, newLegId: id },
          onHold: false,
          tracks: [],
        });
      }
      return told;
    }
    const direct =
      !link.detours.includes(user.domain) && (await this.peers.has(link.accountSid, user.domain));
    const route = {
      border: this.borders.of(call),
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
