import type { Format } from '../format.js';

export const graphml: Format<'graphml'> = {
  name: 'graphml',
  title: 'a GraphML graph',
  extensions: ['graphml', 'graphmlz', 'xml'],
  recognises: ({ body }) => /^<(\?xml|!--|!doctype|(\w+:)?graphml)/i.test(body),
  load: async () => (await import('../parsers/graphml.js')).readGraphml,
};
