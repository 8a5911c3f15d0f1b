import { CarillonError } from '@carillon/protocol';
import type { LinkUpdate, LinkUpdateBatch } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../../calls/engine.js';
import type { ChannelRules } from '../../calls/lifecycle/commands.js';
import { Channels } from '../../directory/channels/channels.js';
import { userRef } from '../../directory/users/user-ref.js';
import type { PeerLink, User } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { newId } from '../../platform/ids.js';
import { addressKey, RemoteUsers } from '../peers/remote-users.js';
import { Discovery } from '../peers/discovery.js';
import { Peers } from '../peers/peers.js';
import { ForwardedActions } from './forwarded-actions.js';

/** Call history is sorted by id, so the home's id is reused only if it is a UUIDv7 no older than this. */
const MAX_ID_AGE_MS = 24 * 3_600_000;

/** Reuses the home's call id if possible, so that a call has the same id in every deployment. */
async function idFor(tx: Queries, homeId: string): Promise<string> {
  const time = /^.{14}7.{4}[89ab]/.test(homeId) ? parseInt(homeId.slice(0, 13).replace('-', ''), 16) : 0;
  const age = Date.now() - time;
  return age > -60_000 && age < MAX_ID_AGE_MS && (await tx.call.count({ where: { id: homeId } })) === 0
    ? homeId
    : newId();
}

/** A direct channel can have settings here too. The home's apply, and only the account's own labels are kept. */
function withoutRules(channel: ChannelRules): ChannelRules {
  const settings = {
    ...channel.settings,
    hostIds: [],
    maxMembers: null,
    maxDurationSec: null,
    closesAt: null,
  };
  return { ...channel, lobby: false, defaultRole: 'participant', opensAt: null, settings };
}

/** Creates a mirror call from a link's first update. */
@Injectable()
export class MirrorCreator {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly channels: Channels,
    private readonly remoteUsers: RemoteUsers,
    private readonly peers: Peers,
    private readonly discovery: Discovery,
    private readonly actions: ForwardedActions,
  ) {}

  /**
   * A previous call's last updates can arrive late, so `endEarlier` ends a mirror that is still live in the channel.
   */
  async create(
    peer: Peer,
    { link_id, call_id, updates: [first] }: LinkUpdateBatch,
    endEarlier: (earlier: PeerLink) => Promise<void>,
  ): Promise<void> {
    if (first?.sequence !== 1 || !first.channel)
      throw new CarillonError('not_found', 'There is no such link.');
    const { accountSid, domain } = peer;
    const known = await this.remoteUsers.upsertAll(peer, first.channel.users);
    const users = first.channel.users.flatMap((user) => known.get(addressKey(user)) ?? []);
    const channelId = await this.#channel(peer, first.call.kind, first.channel, users);

    const live = await this.db.call.findFirst({ where: { channelId, status: { not: 'finished' } } });
    const earlier =
      live &&
      (await this.db.peerLink.findFirst({
        where: { callId: live.id, role: 'mirror', id: { not: link_id } },
      }));
    if (earlier) await endEarlier(earlier);

    const opened = async (tx: Queries): Promise<boolean> =>
      (await tx.peerLink.count({ where: { domain, id: link_id } })) > 0;
    const starter = first.call.started_by && known.get(addressKey(first.call.started_by));
    const startedById =
      starter && (starter.domain !== '' || (await this.actions.isJoining(domain, starter.id)))
        ? starter.id
        : null;
    const hasRoles = (await this.discovery.describe(domain)).features.has('roles');
    await this.engine.runInChannel(
      { accountSid, id: channelId },
      async (channel, tx) => {
        if (await opened(tx)) throw new CarillonError('conflict', 'That link has been opened before.');
        const id = await idFor(tx, call_id);
        await tx.peerLink.create({
          data: { domain, id: link_id, role: 'mirror', accountSid, callId: id, received: 1, hasRoles },
        });

        return {
          id,
          accountSid,
          channel: withoutRules(channel),
          type: first.call.type,
          caller: null,
          rings: [],
          home: { domain, callId: call_id, startedById, users: users.map(userRef) },
        };
      },
      async (_, tx) => {
        if (!(await opened(tx))) throw new CarillonError('conflict', 'The channel has another live call.');
        return null;
      },
    );
  }

  async #channel(
    peer: Peer,
    kind: LinkUpdate['call']['kind'],
    channel: NonNullable<LinkUpdate['channel']>,
    users: User[],
  ): Promise<string> {
    if (kind === 'group') return this.channels.ensureMirror(peer, channel);
    if (!this.peers.hostsDirectCalls(peer.domain))
      throw new CarillonError('forbidden', "A direct call's home is the domain that sorts first.");
    if (
      users
        .map(({ domain }) => domain)
        .sort()
        .join() !== `,${peer.domain}`
    ) {
      throw new CarillonError(
        'forbidden',
        'A direct call is between a user of its home and a user who exists here.',
      );
    }
    return (
      await this.channels.direct(
        peer.accountSid,
        users.map(({ id }) => id),
      )
    ).id;
  }
}
