import type { Format } from '../format.js';

const OPENINGS = [
  /^(:-|\?-|#(const|show|include|defined|program)\b|\.(decl|type)\b)/,
  // A name and its arguments, then a full stop or a neck. Or a line that is a fact but for its full stop.
  /^[\p{L}_][\p{L}\p{N}_']*\s*\([^\t\n]*\)\s*(\.(?![\w.]+[\t,])|:-)/u,
  /^[\p{L}_][\p{L}\p{N}_']*\(([^()\t\n]*,[^(),\t\n]*\)?)? *\n/u,
];

export const facts: Format<'facts'> = {
  name: 'facts',
  title: 'a file of facts',
  extensions: ['pl', 'pro', 'prolog', 'lp', 'asp', 'dl', 'datalog'],
  recognises: ({ body }) => OPENINGS.some((opening) => opening.test(body)),
  offersOnlyRelation: true,
  load: async () => (await import('../parsers/facts/facts.js')).readFacts,
};
