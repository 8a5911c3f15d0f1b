import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { DirectoryModule } from '../directory/directory.module.js';
import { MediaModule } from '../media/media.module.js';
import { CallListener } from './members/call-listener.js';
import { UserCalls } from './members/user-calls.js';
import { Announcements } from './conferences/announcements.js';
import { DeferredEffects } from './engine/deferred-effects.js';
import { TwimlEngine } from './engine/engine.js';
import { NodeAssignments } from './nodes/node-assignments.js';
import { RtpEndpoints } from './nodes/rtp-endpoints.js';
import { RecordingFiles } from './recordings/files.js';
import { RecordingStore } from './recordings/store.js';
import { TwilioAccountsController } from './rest/accounts.controller.js';
import { ApplicationsController } from './rest/applications.controller.js';
import { TwilioCallsController } from './rest/calls.controller.js';
import { ConferencesController } from './rest/conferences.controller.js';
import { KeysController } from './rest/keys.controller.js';
import { NumbersController } from './rest/numbers.controller.js';
import { QueuesController } from './rest/queues.controller.js';
import { RecordingsController } from './rest/recordings.controller.js';
import { AddressesController } from './sip/addresses.controller.js';
import { SipCredentialsController } from './sip/credentials.controller.js';
import { DigestAuth } from './sip/digest-auth.js';
import { InboundInvites } from './sip/inbound-invites.js';
import { OutboundInvites } from './sip/outbound-invites.js';
import { Registrar } from './sip/registrar.js';
import { Transfers } from './sip/transfers.js';
import { TrunkRegistrations } from './sip/trunk-registrations.js';
import { TrunksController } from './sip/trunks.controller.js';
import { TwimlTransactions } from './store/transactions.js';
import { Telephony } from './telephony.js';
import { DeviceCalls } from './voice-sdk/device-calls.js';
import { DeviceNotifier } from './voice-sdk/device-notifier.js';
import { MediaGateways } from './voice-sdk/media-gateways.js';
import { VoiceSdkGateway } from './voice-sdk/voice-sdk.gateway.js';
import { AudioCache } from './webhooks/audio-cache.js';
import { Callbacks } from './webhooks/callbacks.js';
import { DocumentFetcher } from './webhooks/document-fetcher.js';
import { WebhookClient } from './webhooks/webhook-client.js';

@Module({
  imports: [DirectoryModule, CallsModule, MediaModule],
  controllers: [
    TwilioAccountsController,
    ApplicationsController,
    TwilioCallsController,
    ConferencesController,
    KeysController,
    QueuesController,
    RecordingsController,
    NumbersController,
    AddressesController,
    SipCredentialsController,
    TrunksController,
  ],
  providers: [
    Announcements,
    UserCalls,
    AudioCache,
    Callbacks,
    CallListener,
    NodeAssignments,
    DeviceCalls,
    DocumentFetcher,
    DeferredEffects,
    MediaGateways,
    WebhookClient,
    TwimlEngine,
    TwimlTransactions,
    RecordingFiles,
    RecordingStore,
    DeviceNotifier,
    RtpEndpoints,
    VoiceSdkGateway,
    InboundInvites,
    DigestAuth,
    Telephony,
    Registrar,
    OutboundInvites,
    Transfers,
    TrunkRegistrations,
  ],
  exports: [Telephony],
})
export class TelephonyModule {}
