import type { Profile } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { UserSignals } from '../../platform/sockets/user-signals.js';
import { PresenceChanges } from './presence-changes.js';
import { Presence } from './presence.js';
import { personView } from './user-ref.js';

/** Tells a user's own devices, and those who watch the user, that the profile has changed. */
@Injectable()
export class ProfileChanges {
  constructor(
    private readonly presence: Presence,
    private readonly presenceChanges: PresenceChanges,
    private readonly signals: UserSignals,
    private readonly sessions: Sessions,
  ) {
    signals.listen(({ user_ids, signal }) => {
      if (signal.event === 'user.updated') for (const id of user_ids) this.#updateLogins(id, signal.user);
    });
  }

  async publish(user: User): Promise<Profile> {
    const profile = await this.presence.profile(user);
    this.#updateLogins(user.id, profile);
    this.presenceChanges.publish([user.id]);
    this.signals.send([user.id], { event: 'user.updated', user: profile });
    return profile;
  }

  /** A socket joins calls under the name and picture in its login. */
  #updateLogins(id: string, profile: Profile): void {
    for (const { login } of this.sessions.byUser.get(id)) login.user = { id, ...personView(profile) };
  }
}
