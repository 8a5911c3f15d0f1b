import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { DirectoryModule } from '../directory/directory.module.js';
import { MediaModule } from '../media/media.module.js';
import { Announcements } from './conferences/announcements.js';
import { AudioReplies } from './hooks/audio-replies.js';
import { Callbacks } from './hooks/callbacks.js';
import { Documents } from './hooks/documents.js';
import { HookClient } from './hooks/hook-client.js';
import { Arrivals } from './lines/arrivals.js';
import { CallWatch } from './lines/call-watch.js';
import { Errands } from './lines/errands.js';
import { Lines } from './lines/lines.js';
import { Circuits } from './nodes/circuits.js';
import { Seats } from './nodes/seats.js';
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
import { DeviceCalls } from './signal/device-calls.js';
import { Gateways } from './signal/gateways.js';
import { Ringer } from './signal/ringer.js';
import { SignalGateway } from './signal/signal.gateway.js';
import { AddressesController } from './sip/addresses.controller.js';
import { SipCredentialsController } from './sip/credentials.controller.js';
import { Inbound } from './sip/inbound.js';
import { Logins } from './sip/logins.js';
import { Registrar } from './sip/registrar.js';
import { Routes } from './sip/routes.js';
import { Transfers } from './sip/transfers.js';
import { TrunkRegistrations } from './sip/trunk-registrations.js';
import { TrunksController } from './sip/trunks.controller.js';
import { Telephony } from './telephony.js';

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
    Arrivals,
    AudioReplies,
    Callbacks,
    CallWatch,
    Circuits,
    DeviceCalls,
    Documents,
    Errands,
    Gateways,
    HookClient,
    Lines,
    RecordingFiles,
    RecordingStore,
    Ringer,
    Seats,
    SignalGateway,
    Inbound,
    Logins,
    Telephony,
    Registrar,
    Routes,
    Transfers,
    TrunkRegistrations,
  ],
  exports: [Telephony],
})
export class TelephonyModule {}
