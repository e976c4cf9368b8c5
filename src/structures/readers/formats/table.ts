import { EDGE_LIST_EXTENSIONS } from '../file-names.js';
import type { Format } from '../format.js';

/** A table has no mark of its own: its parser weighs the evidence of the rows. */
function table<Name extends string>(name: Name, extensions: string[]): Format<Name> {
  return {
    name,
    extensions,
    isTable: true,
    load: async () => (await import('../parsers/table/read-tables.js')).readTable,
  };
}

export const csv = table('csv', ['csv']);
export const tsv = table('tsv', ['tsv', 'tab']);
export const edgelist = table('edgelist', EDGE_LIST_EXTENSIONS);

/** Soufflé's tables have no comments and no header, so nothing in them names another format. */
export const souffle: Format = { ...table('a table of Soufflé', ['facts']), isTable: false };
