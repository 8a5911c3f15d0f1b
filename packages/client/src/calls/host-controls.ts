import { type Addressee, memberAddressOf } from '../core/model.js';
import type { CallDriver } from './call-driver.js';

/** What the host of a group call can do. The server refuses anyone else. */
export class HostControls {
  readonly #driver: CallDriver;

  constructor(driver: CallDriver) {
    this.#driver = driver;
  }

  /** With `lobby`, newcomers wait to be admitted. With `locked`, they are refused. */
  configure(settings: { lobby?: boolean; locked?: boolean }): Promise<void> {
    return this.#driver.command('calls.configure', settings);
  }

  admit(who: Addressee): Promise<void> {
    return this.#driver.command('calls.admit', memberAddressOf(who));
  }

  deny(who: Addressee): Promise<void> {
    return this.#driver.command('calls.deny', memberAddressOf(who));
  }

  /** Mutes a member, who can unmute again. */
  mute(who: Addressee): Promise<void> {
    return this.#driver.command('calls.mute', memberAddressOf(who));
  }

  lowerHand(who: Addressee): Promise<void> {
    return this.#driver.command('calls.lower_hand', memberAddressOf(who));
  }

  handOver(who: Addressee): Promise<void> {
    return this.#driver.command('calls.hand_over', memberAddressOf(who));
  }

  endForAll(): Promise<void> {
    return this.#driver.command('calls.end', {});
  }
}
