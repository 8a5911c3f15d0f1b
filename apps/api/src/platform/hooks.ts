/** What a layer needs from the layers above it. `src/hooks.ts` registers every implementation at start-up. */
export abstract class Hooks<All extends object> {
  #all: All | undefined;

  register(all: All): void {
    this.#all = all;
  }

  get<Name extends keyof All & string>(name: Name): All[Name] {
    if (!this.#all) throw new Error(`The hook "${name}" was used before it was registered.`);
    return this.#all[name];
  }
}
