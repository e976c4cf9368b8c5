// Gephi saves a graph as two tables: the nodes, under `Id` and `Label`, and the edges, under `Source` and `Target`.
import type { ReaderContext } from '../../../found.js';
import { stemOf } from '../../file-names.js';
import { lineEnd } from '../cursor.js';

function headingsOf({ text }: ReaderContext): string[] {
  const headings = text.slice(0, Math.min(lineEnd(text, 0), 4096)).split(/[,;\t]/);
  return headings.map((heading) => heading.replaceAll('"', '').trim().toLowerCase());
}

export function isEdgeTable(table: ReaderContext): boolean {
  const headings = headingsOf(table);
  return /edge|link/i.test(stemOf(table.file)) && headings.includes('source') && headings.includes('target');
}

/** Which column of a table of nodes has their ids, counted from 1. Undefined for any other table. */
export function idColumnOf(table: ReaderContext): number | undefined {
  const headings = headingsOf(table);
  const isNodes = /node|vert/i.test(stemOf(table.file)) || headings[1] === 'label';
  const hasEnds = headings.some((heading) => /source|target|from|to\b|parent/.test(heading));
  return isNodes && !hasEnds && headings.includes('id') ? headings.indexOf('id') + 1 : undefined;
}
