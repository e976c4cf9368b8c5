import type { Format } from '../format.js';

export const metis: Format<'metis'> = {
  name: 'metis',
  extensions: ['metis'],
  // Under any other name it is a rival of the tables, and is recognised with them.
  load: async () => (await import('../parsers/metis.js')).readMetis,
};
