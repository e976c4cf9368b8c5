import { STRUCTURE_FORMATS, columnsIn } from '../../library/structure-formats.js';
import type { ReadOptions } from '../../library/structures.js';
import { type Values, assignments, flag, oneOf, refuseTogether, text } from './options.js';

/** The options of every command that reads structures. */
export const structureOptions = {
  set: assignments('S=a,b', 'give or replace a unary input'),
  bind: assignments('E=edge', "read an input from another of the structure's relations"),
  format: { ...oneOf(STRUCTURE_FORMATS, `one of ${STRUCTURE_FORMATS.join(', ')}`), placeholder: 'FORMAT' },
  header: flag('the first row of a table is a header'),
  'no-header': flag('the first row of a table is data'),
  columns: text('2,3', 'the columns of a table that hold each tuple, counted from 1'),
  comments: flag('in a table, #, % and // start comments'),
  'no-comments': flag('in a table, #, % and // belong to names'),
  undirected: flag('read each edge in both directions'),
};

export type StructureValues = Values<typeof structureOptions>;

/** The same options, as the library takes them. */
export function readingOptions(values: StructureValues): ReadOptions {
  refuseTogether(values, 'header', 'no-header');
  refuseTogether(values, 'comments', 'no-comments');
  return {
    set: Object.fromEntries(values.set),
    bind: Object.fromEntries(values.bind),
    format: values.format,
    header: values.header || (values['no-header'] ? false : undefined),
    columns: values.columns === undefined ? undefined : columnsIn(values.columns),
    comments: values.comments || (values['no-comments'] ? false : undefined),
    undirected: values.undirected,
  };
}
