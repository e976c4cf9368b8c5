import type { Format } from '../format.js';

export const adjacencyList: Format<'adjlist'> = {
  name: 'adjlist',
  extensions: ['adjlist'],
  // The comments that NetworkX writes. Without them it is a rival of the tables, and is recognised with them.
  signature: /^#.*\n# GMT \w{3} \w{3} .*\n#/,
  load: async () => (await import('../parsers/table/adjacency-list.js')).readAdjacencyList,
};
