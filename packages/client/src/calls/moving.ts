import type { CallHeader, Leg, Member } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import type { JoinOptions } from '../core/join-options.js';
import { samePerson } from '../core/model.js';
import { loadMediaState } from './media-state.js';

/** Knows the user's legs on all their devices, so that a call that moves here keeps its mute and its camera. */
export class OwnLegs {
  readonly #connection: Connection;
  readonly #byChannel = new Map<string, { callId: string; legs: Leg[] }>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Call it with each snapshot's members, and with each event's. */
  note({ id, channel_id, status }: CallHeader, members: (Member | null | undefined)[]): void {
    const me = members.find((member) => samePerson(member, this.#connection.hello.user));
    if (status !== 'finished' && me?.legs.length)
      this.#byChannel.set(channel_id, { callId: id, legs: me.legs });
    else if ((me || status === 'finished') && this.#byChannel.get(channel_id)?.callId === id)
      this.#byChannel.delete(channel_id);
  }

  /** Whether there is anything to move. If not, a join needs no `optionsIn`, and so stays one round trip. */
  has(channelId: string): boolean {
    return this.#byChannel.has(channelId);
  }

  /** The options that leave off whatever is off on the user's other devices. Undefined if they have left the call. */
  async optionsIn(channelId: string): Promise<JoinOptions | undefined> {
    const call_id = this.#byChannel.get(channelId)?.callId;
    // An event may have been missed. If the request fails, the last one that came is the best there is.
    if (call_id)
      await this.#connection.attempt('calls.get', { call_id }).then(
        ({ call }) => this.note(call, call.members),
        () => {},
      );
    const states = this.#byChannel.get(channelId)?.legs.map((leg) => loadMediaState(leg, []));
    return (
      states && {
        muted: !states.some(({ audio, muted }) => audio && !muted),
        video: states.some(({ video }) => video),
      }
    );
  }
}

/** Fills in `muted` and `video` where `options` leave them open. */
export function withDefaults(options: JoinOptions, defaults: JoinOptions = {}): JoinOptions {
  const { muted = defaults.muted, video = defaults.video } = options;
  return { ...options, muted, ...(video !== undefined && { video }) };
}
