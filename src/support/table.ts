/** Indented lines with the cells in columns. The first column holds numbers, and is set flush right. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padStart(widths[0]) : cell.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd());
}
