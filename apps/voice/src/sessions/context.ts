import type { PromptLibrary } from '../prompts/prompt-library.js';
import type { SipContext } from '../sip/context.js';

/** What a node's media sessions share. */
export interface SessionContext extends SipContext {
  /** The node's sessions, by call sid. */
  mediaSessions: { has: (sid: string) => boolean };
  promptLibrary: PromptLibrary;
}
