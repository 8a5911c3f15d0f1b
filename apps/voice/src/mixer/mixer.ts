import { type Frame, mix } from '../dsp/frame.js';
import { Channel } from './channel.js';
import type { MixerCommand, MixerEvent } from './messages.js';

/** Mixes the audio of all of a node's calls. */
export class Mixer {
  readonly #channels = new Map<string, Channel>();
  readonly #emit: (event: MixerEvent) => void;

  constructor(emit: (event: MixerEvent) => void) {
    this.#emit = emit;
  }

  get idle(): boolean {
    return this.#channels.size === 0;
  }

  execute(command: MixerCommand): void {
    const channel =
      this.#channels.get(command.sid) ??
      (command.is === 'configure' ? new Channel(command.sid, this.#emit) : undefined);
    if (!channel)
      return 'requestId' in command
        ? this.#emit({ is: 'finished', requestId: command.requestId, result: 'The call has ended.' })
        : undefined;
    if (command.is === 'close') this.#channels.delete(command.sid);
    else this.#channels.set(command.sid, channel);
    channel.execute(command);
  }

  /** Receives one frame on every channel, and then sends one on each. */
  tick(): void {
    const mixed = new Map<Channel, Frame>();
    for (const channel of this.#channels.values()) channel.receive(this.#rootOf(channel));
    for (const channel of this.#channels.values())
      channel.send(this.#rootOf(channel).inbound, this.#outboundOf(channel, mixed));
  }

  #rootOf(channel: Channel): Channel {
    const parentSid = this.#channels.get(channel.config.parentSid ?? '');
    return parentSid ? this.#rootOf(parentSid) : channel;
  }

  #outboundOf(channel: Channel, mixed: Map<Channel, Frame>): Frame {
    const known = mixed.get(channel);
    if (known) return known;
    const sources = channel.config.sources.map(({ sid, direction }) => {
      const other = this.#channels.get(sid);
      if (!other) return channel.remote.get(`from ${sid}`);
      return direction === 'inbound' ? this.#rootOf(other).inbound : this.#outboundOf(other, mixed);
    });
    const outbound = mix([channel.local, ...sources]);
    mixed.set(channel, outbound);
    return outbound;
  }
}
