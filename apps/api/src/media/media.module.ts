import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { Evacuator } from './evacuator.js';
import { Fleet } from './fleet/fleet.js';
import { MediaRpc } from './media.rpc.js';
import { PathCloser } from './path-closer.js';
import { Paths } from './paths.js';
import { PolicySender } from './policy-sender.js';
import { Reconciliation } from './reconciliation.js';
import { Relays } from './relays.js';
import { Standbys } from './standbys.js';

@Module({
  imports: [CallsModule],
  providers: [Evacuator, Fleet, MediaRpc, PathCloser, Paths, PolicySender, Reconciliation, Relays, Standbys],
  exports: [Fleet, PathCloser, Paths, PolicySender],
})
export class MediaModule {}
