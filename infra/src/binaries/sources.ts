import { messageOf, OperatorError } from '../system/errors.js';
import { progress } from '../system/progress.js';

export interface Source {
  name: string;
  obtain: () => Promise<void>;
}

/** Tries the sources in order, and prints why each one failed. If all fail, the error ends with `advice`. */
export async function getFromFirstSource(program: string, sources: Source[], advice: string): Promise<void> {
  for (const { name, obtain } of sources) {
    progress(`getting ${program} from ${name}`);
    try {
      return await obtain();
    } catch (error) {
      // An OperatorError already says what to do, such as which command to run as root.
      if (error instanceof OperatorError) throw error;
      progress(`could not get ${program} from ${name}: ${messageOf(error)}`);
    }
  }
  throw new OperatorError(`Found no way to get ${program}. ${advice}`);
}
