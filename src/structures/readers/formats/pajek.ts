import type { Format } from '../format.js';

export const pajek: Format<'pajek'> = {
  name: 'pajek',
  extensions: ['paj', 'pajek'],
  // Not by `.net`, which edge lists have too.
  signature: /^\s*(%.*\n\s*)*\*(vertices\s+\d|network\b)/i,
  load: async () => (await import('../parsers/pajek.js')).readPajek,
};
