import type { Format } from '../format.js';

export const gml: Format<'gml'> = {
  name: 'gml',
  extensions: ['gml'],
  signature: /^\s*(#.*\n\s*|\w+[ \t]+("[^"]*"|[\d.]+)\s+)*graph\s*\[\s/,
  load: async () => (await import('../parsers/gml.js')).readGml,
};
