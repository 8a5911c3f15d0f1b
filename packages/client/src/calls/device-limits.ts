import type { Call, Channel, Permissions, Role } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { samePerson } from '../core/model.js';

interface Grant {
  role?: Role;
  permissions?: Partial<Permissions>;
}

function grantOf(token = ''): Grant {
  try {
    const claims = atob((token.split('.')[1] ?? '').replace(/-/g, '+').replace(/_/g, '/'));
    return (JSON.parse(claims) as { grants?: { carillon?: Grant } }).grants?.carillon ?? {};
  } catch {
    // A push's bridge token is not a JWT.
    return {};
  }
}

function lacksDevice({ publish_audio, publish_video }: Partial<Permissions> = {}): boolean {
  return publish_audio === false || publish_video === false;
}

/**
 * Guesses whether the user will be refused a microphone or a camera. If so, a join opens no device until its reply has
 * the member's permissions. Otherwise the devices open during the round trip.
 */
export class DeviceLimits {
  readonly #connection: Connection;
  readonly #channelIds = new Set<string>();
  /** Channels whose default role has every device. */
  readonly #openChannelIds = new Set<string>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  noteChannel({ id, default_role, domain }: Channel): void {
    if (default_role === 'viewer') this.#channelIds.add(id);
    // Only its home knows the default role of another deployment's meeting.
    else if (!domain) this.#openChannelIds.add(id);
  }

  noteCall({ channel_id, members }: Call): void {
    const me = members.find((member) => samePerson(member, this.#connection.hello.user));
    if (lacksDevice(me?.permissions)) this.#channelIds.add(channel_id);
  }

  /** With `byDefaultRole`, the channel may decide the user's role, so one that has not been seen counts as limited. */
  likelyIn(channelId = '', byDefaultRole = false): boolean {
    const { role, permissions } = grantOf(this.#connection.token);
    if (byDefaultRole && !role && !this.#openChannelIds.has(channelId)) return true;
    return role === 'viewer' || lacksDevice(permissions) || this.#channelIds.has(channelId);
  }
}
