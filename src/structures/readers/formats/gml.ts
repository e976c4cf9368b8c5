import type { Format } from '../format.js';

const SIGNATURE = /^\s*(#.*\n\s*|\w+[ \t]+("[^"]*"|[\d.]+)\s+)*graph\s*\[\s/;

export const gml: Format<'gml'> = {
  name: 'gml',
  extensions: ['gml'],
  signature: SIGNATURE,
  recognises: ({ body }) => SIGNATURE.test(body),
  load: async () => (await import('../parsers/gml.js')).readGml,
};
