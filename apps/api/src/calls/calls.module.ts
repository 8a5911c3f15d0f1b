import { Module } from '@nestjs/common';
import { DirectoryModule } from '../directory/directory.module.js';
import { CallLists } from './call-lists.js';
import { CallsController } from './calls.controller.js';
import { ChannelCalls } from './channel-calls.js';
import { Cleaner } from './cleaner.js';
import { DataMessages } from './data-messages.js';
import { CallEngine } from './engine.js';
import { CallHooks } from './hooks.js';
import { KeepAlive } from './keep-alive.js';
import { MemberCommands } from './member-commands.js';
import { Moderation } from './moderation.js';
import { MemberPolls } from './polls/member-polls.js';
import { PollStore } from './polls/poll-store.js';
import { PollsController } from './polls/polls.controller.js';
import { PollsRpc } from './polls/polls.rpc.js';
import { PollPublisher } from './polls/publisher.js';
import { PrivateChat } from './private-chat/private-chat.js';
import { Rings } from './rings.js';
import { CallsRpc } from './rpc/calls.rpc.js';
import { ConversationRpc } from './rpc/conversation.rpc.js';
import { HostingRpc } from './rpc/hosting.rpc.js';
import { JoiningRpc } from './rpc/joining.rpc.js';
import { PhonesRpc } from './rpc/phones.rpc.js';

const exported = [
  CallEngine,
  CallHooks,
  CallLists,
  ChannelCalls,
  DataMessages,
  KeepAlive,
  MemberCommands,
  MemberPolls,
  Moderation,
  PrivateChat,
  Rings,
];

@Module({
  imports: [DirectoryModule],
  controllers: [CallsController, PollsController],
  providers: [
    ...exported,
    Cleaner,
    CallsRpc,
    ConversationRpc,
    HostingRpc,
    JoiningRpc,
    PhonesRpc,
    PollPublisher,
    PollStore,
    PollsRpc,
  ],
  exports: exported,
})
export class CallsModule {}
