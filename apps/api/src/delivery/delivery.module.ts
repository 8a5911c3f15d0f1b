import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { DirectoryModule } from '../directory/directory.module.js';
import { LiveEvents } from './events/live-events.js';
import { Outbox } from './events/outbox.js';
import { SideOutbox } from './events/side-outbox.js';
import { SocketEvents } from './events/socket-events.js';
import { CredentialsController } from './push/credentials/credentials.controller.js';
import { Apns } from './push/providers/apns.js';
import { Fcm } from './push/providers/fcm.js';
import { PushProviders } from './push/providers/push-providers.js';
import { RingWebhook } from './push/providers/ring-webhook.js';
import { WebPush } from './push/providers/web-push.js';
import { PushQueue } from './push/push-queue.js';
import { PushSender } from './push/push-sender.js';
import { RingsController } from './push/rings.controller.js';
import { DeliveriesController } from './webhooks/deliveries.controller.js';
import { WebhookQueue } from './webhooks/webhook-queue.js';
import { WebhookSender } from './webhooks/webhook-sender.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';

const exported = [Outbox, PushQueue, WebhookQueue];

@Module({
  imports: [DirectoryModule, CallsModule],
  controllers: [CredentialsController, DeliveriesController, RingsController, WebhooksController],
  providers: [
    ...exported,
    Apns,
    RingWebhook,
    PushProviders,
    Fcm,
    LiveEvents,
    PushSender,
    SideOutbox,
    SocketEvents,
    WebhookSender,
    WebPush,
  ],
  exports: exported,
})
export class DeliveryModule {}
