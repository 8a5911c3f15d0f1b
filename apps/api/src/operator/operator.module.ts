import { Module } from '@nestjs/common';
import { DeliveryModule } from '../delivery/delivery.module.js';
import { MediaModule } from '../media/media.module.js';
import { CallOverview } from './call-overview.js';
import { HealthController } from './health.controller.js';
import { OperatorController } from './operator.controller.js';
import { Timeline } from './timeline.js';

@Module({
  imports: [DeliveryModule, MediaModule],
  controllers: [HealthController, OperatorController],
  providers: [CallOverview, Timeline],
})
export class OperatorModule {}
