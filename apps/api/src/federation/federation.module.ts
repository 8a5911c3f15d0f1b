import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { DirectoryModule } from '../directory/directory.module.js';
import { MediaModule } from '../media/media.module.js';
import { CallFederation } from './call-federation.js';
import { DataRelay } from './data/data-relay.js';
import { FederationController } from './federation.controller.js';
import { RemoteUsers } from './peers/remote-users.js';
import { HomeHandlers } from './home/home-handlers.js';
import { LinkSender } from './link-sender.js';
import { PeerLinks } from './links/peer-links.js';
import { LinkMonitor } from './links/link-monitor.js';
import { ImportWorkers } from './media/import-workers.js';
import { PeerPipes } from './media/peer-pipes.js';
import { ForwardedActions } from './mirror/forwarded-actions.js';
import { CommandForwarder } from './mirror/command-forwarder.js';
import { Mirrors } from './mirror/mirrors.js';
import { MirrorCreator } from './mirror/mirror-creator.js';
import { HeartbeatSender } from './mirror/heartbeat-sender.js';
import { UpdateMapper } from './mirror/update-mapper.js';
import { Discovery } from './peers/discovery.js';
import { PeerClient } from './peers/peer-client.js';
import { PeerAuthenticator } from './peers/peer-authenticator.js';
import { PeerRateLimits } from './peers/peer-rate-limits.js';
import { Peers } from './peers/peers.js';
import { SigningKeys } from './peers/signing-keys.js';
import { PrivateMessageRelay } from './private-message-relay.js';
import { ReactionRelay } from './reaction-relay.js';
import { PeerDirectory } from './peer-directory.js';
import { PollRelay } from './poll-relay.js';

@Module({
  imports: [DirectoryModule, CallsModule, MediaModule],
  controllers: [FederationController],
  providers: [
    Peers,
    SigningKeys,
    Discovery,
    PeerClient,
    PeerAuthenticator,
    PeerRateLimits,
    PeerDirectory,
    CallFederation,
    RemoteUsers,
    ReactionRelay,
    DataRelay,
    PollRelay,
    PrivateMessageRelay,
    HomeHandlers,
    PeerLinks,
    LinkSender,
    LinkMonitor,
    ImportWorkers,
    PeerPipes,
    ForwardedActions,
    CommandForwarder,
    Mirrors,
    MirrorCreator,
    HeartbeatSender,
    UpdateMapper,
  ],
  exports: [CallFederation, PeerDirectory, PeerAuthenticator, PollRelay, PrivateMessageRelay],
})
export class FederationModule {}
