import type { Participant } from '../support/chromium.ts';
import type { Fleet } from '../support/fleet.ts';

/** What a file in `parts` is given. */
export interface Setting {
  fleet: Fleet;
  /** Set if the part exports `federated`. */
  peer: Fleet | undefined;
  /** Opens a browser of its own, whose camera shows a drawn figure. */
  person: (options?: { locale?: string }) => Promise<Participant>;
  shoot: (person: Participant, name: string) => Promise<void>;
}
