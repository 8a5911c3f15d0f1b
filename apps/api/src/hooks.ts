import { Injectable } from '@nestjs/common';
import { CallHooks } from './calls/hooks.js';
import { Outbox } from './delivery/events/outbox.js';
import { pushProgress, PushQueue } from './delivery/push/push-queue.js';
import { WebhookQueue } from './delivery/webhooks/webhook-queue.js';
import { Accounts } from './directory/accounts/accounts.js';
import { DirectoryHooks } from './directory/hooks.js';
import { CallFederation, PeerDirectory, PeerAuthenticator } from './federation/index.js';
import { Fleet } from './media/fleet/fleet.js';
import { Paths } from './media/paths.js';
import { PolicySender } from './media/policy-sender.js';
import { RestHooks } from './platform/rest/hooks.js';
import { Telephony } from './telephony/index.js';

/** Every place where a layer calls into one above it. The compiler refuses a hook that is left out. */
@Injectable()
export class HookRegistration {
  constructor(
    restHooks: RestHooks,
    directoryHooks: DirectoryHooks,
    callHooks: CallHooks,
    accounts: Accounts,
    outbox: Outbox,
    webhooks: WebhookQueue,
    pushes: PushQueue,
    fleet: Fleet,
    paths: Paths,
    policies: PolicySender,
    federation: CallFederation,
    peerDirectory: PeerDirectory,
    peerAuthenticator: PeerAuthenticator,
    telephony: Telephony,
  ) {
    restHooks.register({
      accounts,
      authenticatePeer: (request) => peerAuthenticator.authenticate(request),
      telephony,
    });
    directoryHooks.register({
      remote: peerDirectory,
      rtpCapabilities: () => fleet.rtpCapabilities,
      hasDialPad: (accountSid) => telephony.hasDialPad(accountSid),
    });
    callHooks.register({
      outbox,
      listeners: [webhooks, pushes, paths, policies, telephony],
      pushProgress,
      media: paths,
      federation,
      telephony,
    });
  }
}
