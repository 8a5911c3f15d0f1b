// Most of the compiler's time for a source file goes on its headers. A unity build pays that once for several files.

export interface SourceFile {
  path: string;
  text: string;
}

/** It bounds a compiler's memory, and leaves enough units to share between cores. */
const MAX_UNIT_CHARACTERS = 120_000;

/** The name in a declaration that other source files cannot see, or in a macro. Every file defines `MS_CLASS`. */
const LOCAL_NAME =
  /^\s*(?:(?:alignas\(\d+\)|static|constexpr|thread_local|inline|using)\s[^;=({]*?(\w+)\s*[;=({[]|(?:class|struct|enum(?: class)?|#\s*define) (?!MS_CLASS)(\w+))/gm;

function namesIn({ text }: SourceFile): { local: Set<string>; used: Set<string> } {
  return {
    local: new Set(text.matchAll(LOCAL_NAME).map(([, declared, defined]) => (declared ?? defined)!)),
    used: new Set(text.match(/\w+/g)),
  };
}

/**
 * Returns the text of each translation unit. No file shares a unit with an earlier one whose local names it mentions,
 * since they could clash with its own, or hide a header's. A file with an unnamed namespace ends its unit.
 */
export function unityUnits(files: SourceFile[]): string[] {
  const units: { text: string; size: number; local: Set<string> }[] = [];
  for (const file of files) {
    const { local, used } = namesIn(file);
    let unit = units.find(
      (one) => one.size + file.text.length <= MAX_UNIT_CHARACTERS && one.local.isDisjointFrom(used),
    );
    if (!unit) units.push((unit = { text: '', size: 0, local: new Set() }));
    unit.text += `#include "${file.path}"\n#undef MS_CLASS\n`;
    unit.size += /\bnamespace\s*\{/.test(file.text) ? Infinity : file.text.length;
    unit.local = unit.local.union(local);
  }
  return units.map(({ text }) => text);
}
