import { Field } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { browserStorage } from '../storage.ts';
import { text } from '../text.ts';
import { LONGEST_NAME } from './limits.ts';

const KEY = 'carillon.name';

/** Reads the name from a submitted form, and remembers it for the next meeting. */
export function submittedName(form: HTMLFormElement): string {
  const name = (new FormData(form).get('name') as string).trim();
  browserStorage.setItem(KEY, name);
  return name;
}

/** The name field of a `Form`. */
export function NameField({ known }: { known?: string | undefined }): ReactNode {
  return (
    <Field
      name="name"
      label={text.yourName}
      defaultValue={known ?? browserStorage.getItem(KEY) ?? ''}
      required
      maxLength={LONGEST_NAME}
      autoComplete="name"
      dir="auto"
    />
  );
}
