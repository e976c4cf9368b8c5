import type { Format } from '../format.js';

export const dimacs: Format<'dimacs'> = {
  name: 'dimacs',
  extensions: ['dimacs', 'col', 'clq', 'gr', 'max', 'min'],
  recognises: ({ body }) => /^p\s+[a-z]+\s+\d+\s+\d+/.test(body),
  load: async () => (await import('../parsers/dimacs.js')).readDimacs,
};
