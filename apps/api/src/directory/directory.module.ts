import { Module } from '@nestjs/common';
import { Accounts } from './accounts/accounts.js';
import { AccountsController } from './accounts/accounts.controller.js';
import { AuthRpc } from './auth/auth.rpc.js';
import { BridgeTokens } from './auth/bridge-tokens.js';
import { Revocations } from './auth/revocations.js';
import { SocketAuth } from './auth/socket-auth.js';
import { ChannelChanges } from './channels/channel-changes.js';
import { ChannelManagement } from './channels/channel-management.js';
import { ChannelManagementRpc } from './channels/channel-management.rpc.js';
import { ChannelSignals } from './channels/channel-signals.js';
import { ChannelSummaries } from './channels/channel-summaries.js';
import { Channels } from './channels/channels.js';
import { ChannelsController } from './channels/channels.controller.js';
import { ChannelsRpc } from './channels/channels.rpc.js';
import { Devices } from './devices/devices.js';
import { DevicesController } from './devices/devices.controller.js';
import { DevicesRpc } from './devices/devices.rpc.js';
import { VapidKey } from './devices/vapid-key.js';
import { DirectoryHooks } from './hooks.js';
import { PicturesController } from './pictures/pictures.controller.js';
import { MeetingsController } from './sign-in/meetings.controller.js';
import { OwnAccount } from './sign-in/own-account.js';
import { OwnAccountController } from './sign-in/own-account.controller.js';
import { PasswordsController } from './sign-in/passwords.controller.js';
import { SessionsController } from './sign-in/sessions.controller.js';
import { SsoProvider } from './sign-in/sso/provider.js';
import { SsoUsers } from './sign-in/sso/sso-users.js';
import { SsoController } from './sign-in/sso/sso.controller.js';
import { VisitorSessions } from './sign-in/visitor-sessions.js';
import { Connections } from './users/connections.js';
import { Presence } from './users/presence.js';
import { PresenceChanges } from './users/presence-changes.js';
import { ProfileChanges } from './users/profile-changes.js';
import { Users } from './users/users.js';
import { UsersController } from './users/users.controller.js';
import { UsersRpc } from './users/users.rpc.js';
import { PresenceWatchers } from './users/watchers.js';

const exported = [
  Accounts,
  BridgeTokens,
  Channels,
  Connections,
  DirectoryHooks,
  OwnAccount,
  PresenceChanges,
  Revocations,
  SocketAuth,
  Users,
  VapidKey,
  VisitorSessions,
];

@Module({
  controllers: [
    AccountsController,
    ChannelsController,
    DevicesController,
    MeetingsController,
    OwnAccountController,
    PasswordsController,
    PicturesController,
    SessionsController,
    SsoController,
    UsersController,
  ],
  providers: [
    ...exported,
    AuthRpc,
    ChannelChanges,
    ChannelManagement,
    ChannelManagementRpc,
    ChannelSignals,
    ChannelSummaries,
    ChannelsRpc,
    Devices,
    DevicesRpc,
    Presence,
    ProfileChanges,
    SsoProvider,
    SsoUsers,
    UsersRpc,
    PresenceWatchers,
  ],
  exports: exported,
})
export class DirectoryModule {}
