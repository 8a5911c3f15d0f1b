import { Injectable } from '@nestjs/common';
import { audienceRecords } from './calls/audience/audience-records.js';
import { callRecords } from './calls/call-records.js';
import { ChannelCalls } from './calls/channel-calls.js';
import { CallHooks } from './calls/hooks.js';
import { pollRecords } from './calls/polls/poll-records.js';
import { privateChatRecords } from './calls/private-chat/private-chat-records.js';
import { deliveryRecords } from './delivery/delivery-records.js';
import { Outbox } from './delivery/events/outbox.js';
import { sideEventWrites } from './delivery/events/side-outbox.js';
import { pushProgress, PushQueue } from './delivery/push/push-queue.js';
import { WebhookQueue } from './delivery/webhooks/webhook-queue.js';
import { Accounts } from './directory/accounts/accounts.js';
import { Revocations } from './directory/auth/revocations.js';
import { directoryRecords } from './directory/directory-records.js';
import { DirectoryHooks } from './directory/hooks.js';
import {
  CallFederation,
  federationRecords,
  PeerAuthenticator,
  PeerDirectory,
  PollRelay,
  PrivateMessageRelay,
} from './federation/index.js';
import { Fleet } from './media/fleet/fleet.js';
import { PathCloser } from './media/path-closer.js';
import { Paths } from './media/paths.js';
import { PolicySender } from './media/policy-sender.js';
import { RestHooks } from './platform/rest/hooks.js';
import { Retention } from './records/index.js';
import { Telephony, telephonyRecords } from './telephony/index.js';

/** Every place where a layer calls into one above it. The compiler refuses a hook that is left out. */
@Injectable()
export class HookRegistration {
  constructor(
    restHooks: RestHooks,
    directoryHooks: DirectoryHooks,
    callHooks: CallHooks,
    accounts: Accounts,
    revocations: Revocations,
    channelCalls: ChannelCalls,
    outbox: Outbox,
    webhooks: WebhookQueue,
    pushes: PushQueue,
    fleet: Fleet,
    paths: Paths,
    pathCloser: PathCloser,
    policies: PolicySender,
    federation: CallFederation,
    peerDirectory: PeerDirectory,
    peerAuthenticator: PeerAuthenticator,
    polls: PollRelay,
    privateMessages: PrivateMessageRelay,
    retention: Retention,
    telephony: Telephony,
  ) {
    restHooks.register({
      accounts,
      checkNotRevoked: (accountSid, token) => revocations.check(accountSid, token),
      authenticatePeer: (request) => peerAuthenticator.authenticate(request),
      telephony,
    });
    directoryHooks.register({
      remote: peerDirectory,
      channelCalls,
      rtpCapabilities: () => fleet.rtpCapabilities,
      hasDialPad: (accountSid) => telephony.hasDialPad(accountSid),
      recordKeepers: [
        directoryRecords,
        callRecords,
        audienceRecords,
        pollRecords,
        privateChatRecords,
        deliveryRecords,
        federationRecords,
        telephonyRecords,
      ],
      retentionChanged: () => retention.wake(),
    });
    callHooks.register({
      outbox,
      sideEventWrites,
      listeners: [webhooks, pushes, pathCloser, policies, telephony],
      pushProgress,
      media: paths,
      federation,
      forwardPrivateMessage: (message) => privateMessages.forward(message),
      polls,
      telephony,
    });
  }
}
