export interface JsonFlag {
  json?: boolean;
}

export function printLine(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Escapes control characters, because a name can hold line breaks and terminal escapes. */
function cell(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value ?? '-').replace(/^"|"$/g, '');
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function align(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(cell));
  const width = (column: number): number =>
    cells.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = cells[0]?.map((_, column) => width(column)) ?? [];
  return cells
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** `columnsOf` chooses a row's columns for the table. JSON output always has the whole row. */
export function printList<Row extends object>(
  rows: Row[],
  { json }: JsonFlag,
  columnsOf: (row: Row) => object = (row) => row,
): void {
  if (json) return printLine(JSON.stringify(rows, null, 2));
  const lines = rows.map(columnsOf);
  const headings = Object.keys(lines[0] ?? {}).map((name) => name.toUpperCase());
  printLine(rows.length === 0 ? 'None.' : align([headings, ...lines.map((fields) => Object.values(fields))]));
}

export function printOne(record: object, { json }: JsonFlag): void {
  const flat = Object.entries(record).flatMap(([name, value]: [string, unknown]) =>
    value && typeof value === 'object'
      ? Object.entries(value).map(([inner, text]) => [`${name}.${inner}`, text])
      : [[name, value]],
  );
  printLine(json ? JSON.stringify(record, null, 2) : align(flat));
}
