import type { Format } from '../format.js';

export const gexf: Format<'gexf'> = {
  name: 'gexf',
  extensions: ['gexf'],
  signature: /^\s*(<[?!][^>]*>\s*)*<(\w+:)?gexf\b/,
  load: async () => (await import('../parsers/gexf.js')).readGexf,
};
