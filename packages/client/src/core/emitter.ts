import { EventEmitter } from 'eventemitter3';

type Listeners<Events> = { [Name in keyof Events]: (...args: never[]) => void };

/** Runs an application's callback. If it throws, the error is rethrown from a timer, so it cannot interrupt the SDK. */
export function callSafely(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}

export class Emitter<Events extends Listeners<Events>> {
  readonly #emitter = new EventEmitter();

  /** Returns a function that removes the listener. */
  on<Name extends keyof Events & string>(name: Name, listener: Events[Name]): () => void {
    this.#emitter.on(name, listener as unknown as () => void);
    return () => this.off(name, listener);
  }

  once<Name extends keyof Events & string>(name: Name, listener: Events[Name]): () => void {
    const remove = this.on(name, ((...args: never[]) => {
      remove();
      listener(...args);
    }) as Events[Name]);
    return remove;
  }

  off<Name extends keyof Events & string>(name: Name, listener: Events[Name]): void {
    this.#emitter.off(name, listener as unknown as () => void);
  }

  protected emit<Name extends keyof Events & string>(name: Name, ...args: Parameters<Events[Name]>): void {
    for (const listener of this.#emitter.listeners(name)) callSafely(() => listener(...args));
  }
}
