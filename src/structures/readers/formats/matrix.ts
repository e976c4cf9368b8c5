import type { Format } from '../format.js';

export const matrix: Format<'matrix'> = {
  name: 'matrix',
  extensions: [],
  // It is a rival of the tables, and is recognised with them.
  load: async () => (await import('../parsers/table/matrix.js')).readMatrix,
};
