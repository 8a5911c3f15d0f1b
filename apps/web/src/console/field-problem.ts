// Finds the field of a form that is wrong, and a sentence for it.
import { isError } from '@carillon/client';
import { english } from '@carillon/client/react';

export interface FieldProblem {
  name: string;
  sentence: string;
}

/** The API's fields that one input of the console stands for. */
const INPUT_OF: Record<string, string> = {
  application_sid: 'target',
  voice_url: 'target',
  identity: 'target',
};

/** How zod's own messages begin. They describe a schema, and not what to type. */
const GENERIC = /^(Too (small|big)|Invalid)\b/;

const inputsOf = (form: HTMLFormElement): HTMLInputElement[] =>
  Array.from(form.elements) as HTMLInputElement[];
const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** What the browser's own checks find. */
export function firstInvalid(form: HTMLFormElement): FieldProblem | undefined {
  const input = inputsOf(form).find(({ validity }) => !validity.valid);
  return (
    input && {
      name: input.name,
      sentence: input.validity.valueMissing ? english.fieldRequired : english.fieldInvalid,
    }
  );
}

/** An `invalid_argument` reads `<field>: <rule>`, and `<field>.<index>: <rule>` for an item of a list. */
export function refusedField(form: HTMLFormElement, error: unknown): FieldProblem | undefined {
  if (!isError(error, 'invalid_argument')) return undefined;
  const [, field = '', index, rule = ''] = /^(\w+)(?:\.(\d+))?: (.+?)\.?$/s.exec(error.message) ?? [];
  const input = inputsOf(form).find(
    ({ name }) => name && [plain(field), INPUT_OF[field]].includes(plain(name)),
  );
  if (!input) return undefined;
  const subject = index === undefined ? 'This' : `Entry ${Number(index) + 1}`;
  const sentence = /^(must|is|has) /.test(rule)
    ? `${subject} ${rule}.`
    : `${rule[0]?.toUpperCase()}${rule.slice(1)}.`;
  return { name: input.name, sentence: GENERIC.test(rule) ? english.fieldInvalid : sentence };
}
