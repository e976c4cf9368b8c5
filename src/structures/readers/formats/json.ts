import type { Format } from '../format.js';

export const json: Format<'json'> = {
  name: 'json',
  title: 'JSON',
  extensions: ['json'],
  recognises: ({ body }) => /^(\{\s*["“}]|\[\s*[[{"\d\]])/.test(body),
  load: async () => (await import('../parsers/json.js')).readJson,
};
