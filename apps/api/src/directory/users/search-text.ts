/** Without letter case, accents or doubled spaces. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/\s+/g, ' ');
}

export function searchTextOf(identity: string, name?: string | null): string {
  return `${fold(name ?? '')}\n${fold(identity)}`;
}
