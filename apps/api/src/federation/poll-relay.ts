import { hasCode, type RpcArgs, type RpcResult } from '@carillon/protocol';
import type { PeerBody, PeerReply } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { type JoinedMember, loadJoinedMember, notJoined } from '../calls/polls/joined-member.js';
import { MemberPolls } from '../calls/polls/member-polls.js';
import { signalPollChange } from '../calls/polls/publisher.js';
import type { PollChange, PollFederation, PollHandlers, PollRpc } from '../calls/polls/requests.js';
import { Users } from '../directory/users/users.js';
import type { Peer } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Runtime } from '../platform/runtime.js';
import { PeerLinks } from './links/peer-links.js';
import { Discovery } from './peers/discovery.js';
import { peerRefused } from './peers/errors.js';
import { PeerClient } from './peers/peer-client.js';
import { Peers } from './peers/peers.js';
import { peerUser } from './peers/remote-users.js';

type PeerHandlers = {
  [Name in PollRpc | 'polls.changed']: (peer: Peer, body: PeerBody<Name>) => Promise<PeerReply<Name>>;
};

/** A mirror whose users are all in the lobby learns nothing of the polls. */
const mirrorsWithJoinedUsers = sql({
  params: { callId: 'uuid' },
  columns: { id: 'uuid', domain: 'text', accountSid: 'text' },
  text: `
    SELECT id, domain, account_sid AS "accountSid" FROM links l
    WHERE call_id = $callId AND role = 'home' AND closed_at IS NULL AND EXISTS (
      SELECT FROM members m JOIN users u ON u.id = m.user_id
      WHERE m.call_id = l.call_id AND m.state = 'joined' AND u.domain = l.domain)`,
});

/** Polls are kept at the call's home. A mirror stores nothing: it passes on its users' requests and the home's changes. */
@Injectable()
export class PollRelay implements PollFederation {
  readonly toHome: PollHandlers = {
    'polls.create': (member, args) => this.#askHome('polls.create', member, args),
    'polls.list': async (member, args) =>
      (await this.#hasPolls(member.call.homeDomain ?? ''))
        ? this.#askHome('polls.list', member, args)
        : { polls: [] },
    'polls.vote': (member, args) => this.#askHome('polls.vote', member, args),
    'polls.votes': async (member, args) => {
      const page = await this.#askHome('polls.votes', member, args);
      const votes = page.votes.map(({ voter, choices }) => ({
        voter: { ...voter, domain: voter.domain === this.peers.localDomain ? null : voter.domain },
        choices,
      }));
      return { ...page, votes };
    },
    'polls.close': (member, args) => this.#askHome('polls.close', member, args),
    'polls.delete': (member, args) => this.#askHome('polls.delete', member, args),
  };

  readonly fromPeer: PeerHandlers = {
    'polls.create': (peer, body) => this.#answer('polls.create', peer, body),
    'polls.list': (peer, body) => this.#answer('polls.list', peer, body),
    'polls.vote': (peer, body) => this.#answer('polls.vote', peer, body),
    'polls.votes': async (peer, body) => {
      const page = await this.#answer('polls.votes', peer, body);
      const votes = page.votes.map(({ voter, choices }) => ({
        voter: peerUser(voter, this.peers.localDomain),
        choices,
      }));
      return { ...page, votes };
    },
    'polls.close': (peer, body) => this.#answer('polls.close', peer, body),
    'polls.delete': (peer, body) => this.#answer('polls.delete', peer, body),
    'polls.changed': async (peer, { link_id, ...change }) => {
      const { callId, closedAt } = await this.links.get(peer, link_id, 'mirror');
      if (!closedAt) signalPollChange(this.bus, callId, change);
      return {};
    },
  };

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly users: Users,
    private readonly polls: MemberPolls,
    private readonly peers: Peers,
    private readonly discovery: Discovery,
    private readonly client: PeerClient,
    private readonly links: PeerLinks,
  ) {}

  async announce(callId: string, change: PollChange): Promise<void> {
    const links = await mirrorsWithJoinedUsers.rows(this.db, { callId });
    await Promise.all(
      links.map(async (link) => {
        try {
          if (await this.#hasPolls(link.domain))
            await this.client.request(link, 'polls.changed', { link_id: link.id, ...change });
        } catch (err) {
          if (hasCode(err, 'peer_unreachable')) throw err;
          this.runtime.log.debug({ err, call_id: callId }, 'a peer refused a poll');
        }
      }),
    );
  }

  async #hasPolls(domain: string): Promise<boolean> {
    return (await this.discovery.describe(domain)).features.has('polls');
  }

  async #askHome<Name extends PollRpc>(
    name: Name,
    { call, rights }: JoinedMember,
    { call_id, ...fields }: RpcArgs<Name>,
  ): Promise<PeerReply<Name>> {
    const link = await this.links.latest(this.db, call_id, call.homeDomain ?? '');
    if (!(await this.#hasPolls(link.domain)))
      throw peerRefused(link.domain, "is this call's home, and its release has no polls.");
    const body = { ...fields, link_id: link.id, identity: rights.user.identity };
    return this.client.request(link, name, body as PeerBody<Name>);
  }

  /** A mirror speaks only for its own users, with the rights that they have here. */
  async #answer<Name extends PollRpc>(
    name: Name,
    peer: Peer,
    { link_id, identity, ...fields }: PeerBody<Name>,
  ): Promise<RpcResult<Name>> {
    const { accountSid, callId, domain, closedAt } = await this.links.get(peer, link_id, 'home');
    const user = await this.users.lookUp(accountSid, { identity, domain });
    if (!user || closedAt) throw notJoined();
    const member = await loadJoinedMember(this.db, { accountSid, callId, userId: user.id });
    return this.polls.run(name, member, { ...fields, call_id: callId } as RpcArgs<Name>);
  }
}
