import type { Format } from '../format.js';

export const graphml: Format<'graphml'> = {
  name: 'graphml',
  extensions: ['graphml', 'graphmlz'],
  recognises: ({ body, extension }) =>
    extension === 'xml' || /^<(\?xml|!--|!doctype|(\w+:)?graphml)/i.test(body),
  load: async () => (await import('../parsers/graphml.js')).readGraphml,
};
