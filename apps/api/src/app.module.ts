import { type DynamicModule, Module } from '@nestjs/common';
import { CallsModule } from './calls/calls.module.js';
import { DeliveryModule } from './delivery/delivery.module.js';
import { DirectoryModule } from './directory/directory.module.js';
import { FederationModule } from './federation/index.js';
import { HookRegistration } from './hooks.js';
import { MediaModule } from './media/media.module.js';
import { OperatorModule } from './operator/index.js';
import { PlatformModule, type Resources } from './platform/platform.module.js';
import { RecordsModule } from './records/index.js';
import { TelephonyModule } from './telephony/index.js';

/** One module for each top-level folder, from the lowest layer to the highest. */
@Module({})
export class AppModule {
  static with(resources: Resources): DynamicModule {
    return {
      module: AppModule,
      imports: [
        PlatformModule.with(resources),
        DirectoryModule,
        CallsModule,
        DeliveryModule,
        MediaModule,
        FederationModule,
        OperatorModule,
        RecordsModule,
        TelephonyModule,
      ],
      providers: [HookRegistration],
    };
  }
}
