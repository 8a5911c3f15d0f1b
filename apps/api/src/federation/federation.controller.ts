import { CarillonError, FEATURES, type RouteOutput } from '@carillon/protocol';
import {
  parseInput,
  PEER_METHODS,
  type PeerBody,
  type PeerMethod,
  type PeerReply,
} from '@carillon/protocol/internal';
import { Controller } from '@nestjs/common';
import { Channels } from '../directory/channels/channels.js';
import { Users } from '../directory/users/users.js';
import type { Peer } from '../platform/auth/login.js';
import { type Checked, Route } from '../platform/rest/route.decorator.js';
import { RemoteUsers } from './peers/remote-users.js';
import { DataRelay } from './data/data-relay.js';
import { HomeHandlers } from './home/home-handlers.js';
import { PeerPipes } from './media/peer-pipes.js';
import { Mirrors } from './mirror/mirrors.js';
import { VERSION } from './peers/discovery.js';
import { PeerRateLimits } from './peers/peer-rate-limits.js';
import { Peers } from './peers/peers.js';
import { SigningKeys } from './peers/signing-keys.js';
import { PollRelay } from './poll-relay.js';
import { PrivateMessageRelay } from './private-message-relay.js';
import { ReactionRelay } from './reaction-relay.js';

type Handlers = { [Name in PeerMethod]: (peer: Peer, body: PeerBody<Name>) => Promise<PeerReply<Name>> };

@Controller()
export class FederationController {
  readonly #handlers: Handlers;

  constructor(
    private readonly peers: Peers,
    private readonly keys: SigningKeys,
    rateLimits: PeerRateLimits,
    channels: Channels,
    users: RemoteUsers,
    localUsers: Users,
    home: HomeHandlers,
    mirrors: Mirrors,
    pipes: PeerPipes,
    reactions: ReactionRelay,
    data: DataRelay,
    privateMessages: PrivateMessageRelay,
    polls: PollRelay,
  ) {
    this.#handlers = {
      async 'users.check'(peer, { identity, any_case }) {
        await rateLimits.consume('contactAttempts', peer.domain);
        const found = any_case ? await localUsers.findInAnyCase(peer.accountSid, identity) : undefined;
        if (found) return { identity: found.identity };
        await users.findLocalCallee(peer, identity);
        return {};
      },
      async 'meetings.get'(peer, { meeting_code }) {
        await rateLimits.consume('contactAttempts', peer.domain);
        const { id, name } = await channels.meetingOf(peer.accountSid, meeting_code);
        return { channel_id: id, name };
      },
      'calls.enter': (peer, body) => home.enter(peer, body),
      'links.sync': (peer, body) => home.sync(peer, body),
      'links.pulse': (peer, body) => home.heartbeat(peer, body),
      'links.update': async (peer, batch) => ({
        received: (await mirrors.applyUpdates(peer, batch)).received,
      }),
      'links.react': (peer, body) => reactions.receive(peer, body).then(() => ({})),
      'links.data': (peer, body) => data.receive(peer, body),
      'links.say_privately': (peer, body) => privateMessages.receive(peer, body),
      ...polls.fromPeer,
      'media.pipe': (peer, body) => pipes.serve(peer, body),
    };
  }

  @Route('getDeployment')
  async describe(): Promise<RouteOutput<'getDeployment'>> {
    if (!this.peers.enabled) throw new CarillonError('not_found', 'Federation is off.');
    const { localDomain, endpoint } = this.peers;
    return {
      domain: localDomain,
      endpoint,
      versions: [VERSION],
      features: Object.keys(FEATURES),
      keys: await this.keys.published(),
    };
  }

  @Route('federate')
  handle({ peer, input }: Checked<'federate'>): Promise<RouteOutput<'federate'>> {
    const method = input.method as PeerMethod;
    if (!Object.hasOwn(PEER_METHODS, method))
      throw new CarillonError('unknown_method', 'There is no such method.');
    return this.#handlers[method](peer, parseInput(PEER_METHODS[method].body, input) as never);
  }
}
