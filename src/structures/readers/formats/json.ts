import type { Format } from '../format.js';

/** A structure in detldl's own form, or a node-link graph, which its parser knows by the field `nodes`. */
export const json: Format<'json'> = {
  name: 'json',
  extensions: ['json'],
  // Not the edge list `[0, 1] [1, 2]`.
  recognises: ({ body }) =>
    /^(\{\s*["“}]|\[\s*[[{"\d\]])/.test(body) && !/^\[[^[\]\n]*\][ \t,;]+\[/.test(body),
  load: async () => (await import('../parsers/json.js')).readJson,
};
