// What translations build their sentences with.

/** Keeps a name from reordering the sentence around it, whichever way each of them runs. */
export function isolate(name: string): string {
  return `\u2068${name}\u2069`;
}

/** By CLDR's plural category. `#` stands for the number. */
type Forms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

export function plural(language: string, forms: Forms): (count: number) => string {
  const rules = new Intl.PluralRules(language);
  return (count) => (forms[rules.select(count)] ?? forms.other).replace('#', String(count));
}
