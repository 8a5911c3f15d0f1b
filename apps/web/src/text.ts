import { english, type Text } from './text/english.ts';

/** The text in the user's language. Read it when rendering, never when a module loads: the language can change. */
export let text: Text = english;

export function setText(next: Text): void {
  text = next;
}
