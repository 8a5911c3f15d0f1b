import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { DirectoryModule } from '../directory/directory.module.js';
import { MediaModule } from '../media/media.module.js';
import { CallFederation } from './call-federation.js';
import { FederationController } from './federation.controller.js';
import { ForeignUsers } from './foreign-users.js';
import { Home } from './home/home.js';
import { Courier } from './links/courier.js';
import { Links } from './links/links.js';
import { Watchman } from './links/watchman.js';
import { Borders } from './media/borders.js';
import { PeerPipes } from './media/peer-pipes.js';
import { Claims } from './mirror/claims.js';
import { Errands } from './mirror/errands.js';
import { Mirrors } from './mirror/mirrors.js';
import { Opening } from './mirror/opening.js';
import { Pulses } from './mirror/pulses.js';
import { Translator } from './mirror/translator.js';
import { Discovery } from './peers/discovery.js';
import { PeerClient } from './peers/peer-client.js';
import { PeerGate } from './peers/peer-gate.js';
import { PeerRates } from './peers/peer-rates.js';
import { Peers } from './peers/peers.js';
import { SigningKeys } from './peers/signing-keys.js';
import { Reactions } from './reactions.js';
import { PeerDirectory } from './remote-directory.js';

@Module({
  imports: [DirectoryModule, CallsModule, MediaModule],
  controllers: [FederationController],
  providers: [
    Peers,
    SigningKeys,
    Discovery,
    PeerClient,
    PeerGate,
    PeerRates,
    PeerDirectory,
    CallFederation,
    ForeignUsers,
    Reactions,
    Home,
    Links,
    Courier,
    Watchman,
    Borders,
    PeerPipes,
    Claims,
    Errands,
    Mirrors,
    Opening,
    Pulses,
    Translator,
  ],
  exports: [CallFederation, PeerDirectory, PeerGate],
})
export class FederationModule {}
