import { Module } from '@nestjs/common';
import { DirectoryModule } from '../directory/directory.module.js';
import { AudienceUpdates } from './audience/audience-updates.js';
import { AudienceController } from './audience/audience.controller.js';
import { AudienceRpc } from './audience/audience.rpc.js';
import { Questions } from './audience/questions.js';
import { ViewerLimits } from './audience/viewer-limits.js';
import { CallLists } from './call-lists.js';
import { CallReader } from './call-reader.js';
import { CallVersions } from './call-versions.js';
import { CallsController } from './calls.controller.js';
import { ChangeWriter } from './change-writer.js';
import { ChannelCalls } from './channel-calls.js';
import { Cleaner } from './cleaner.js';
import { DataMessages } from './data-messages.js';
import { CallEngine } from './engine.js';
import { GroupCommit } from './group-commit.js';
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
import { Vouches } from './vouches.js';

const exported = [
  CallEngine,
  CallHooks,
  CallLists,
  ChannelCalls,
  DataMessages,
  MemberCommands,
  MemberPolls,
  Moderation,
  PrivateChat,
  Rings,
  CallVersions,
  Vouches,
];

@Module({
  imports: [DirectoryModule],
  controllers: [AudienceController, CallsController, PollsController],
  providers: [
    ...exported,
    AudienceRpc,
    AudienceUpdates,
    CallReader,
    ChangeWriter,
    GroupCommit,
    Cleaner,
    KeepAlive,
    Questions,
    ViewerLimits,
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
