import type { Format } from '../format.js';

export const dot: Format<'dot'> = {
  name: 'dot',
  extensions: ['dot', 'gv'],
  recognises: ({ body }) => /^(strict\s+)?(di)?graph\s*(("[^"]*"|[^\s{]+)\s*)?\{/i.test(body),
  load: async () => (await import('../parsers/dot.js')).readDot,
};
