import type { Format } from '../format.js';

export const konect: Format<'konect'> = {
  name: 'konect',
  extensions: [],
  signature: /^\s*%[ \t]*(sym|asym|bip)([ \t]+[\w-]+)?[ \t]*(\n|$)/,
  load: async () => (await import('../parsers/konect.js')).readKonect,
};
