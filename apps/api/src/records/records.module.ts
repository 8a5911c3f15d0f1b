import { Module } from '@nestjs/common';
import { CallsModule } from '../calls/calls.module.js';
import { DirectoryModule } from '../directory/directory.module.js';
import { Eraser } from './eraser.js';
import { RecordsController } from './records.controller.js';
import { Retention } from './retention.js';
import { Revoker } from './revoker.js';
import { SessionCloser } from './session-closer.js';

@Module({
  imports: [DirectoryModule, CallsModule],
  controllers: [RecordsController],
  providers: [Eraser, Retention, Revoker, SessionCloser],
  exports: [Retention],
})
export class RecordsModule {}
