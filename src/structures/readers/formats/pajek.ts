import type { Format } from '../format.js';

const SIGNATURE = /^\s*(%.*\n\s*)*\*(vertices\s+\d|network\b)/i;
const SECTION = /^[^\S\n]*\*(network|vertices|arcs|edges|matrix)/im;

export const pajek: Format<'pajek'> = {
  name: 'pajek',
  extensions: ['paj', 'pajek'],
  // Edge lists are saved as `.net` too.
  shared: { extension: 'net', canBe: ({ text }) => SECTION.test(text) },
  signature: SIGNATURE,
  recognises: ({ body }) => SIGNATURE.test(body),
  load: async () => (await import('../parsers/pajek.js')).readPajek,
};
