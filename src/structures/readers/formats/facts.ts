import type { Format } from '../format.js';

const OPENINGS = [
  /^(:-|\?-|#(const|show|include|defined|program)\b|\.(decl|type)\b)/,
  // A name and its arguments, then a full stop or a neck. Or a line that is a fact but for its full stop.
  /^[\p{L}_][\p{L}\p{N}_']*\s*\([^\t\n]*\)\s*(\.(?![\w.]+[\t,])|:-)/u,
  /^[\p{L}_][\p{L}\p{N}_']*\(([^()\t\n]*,[^(),\t\n]*\)?)? *\n/u,
];

/** In a language that neither the user nor the extension names. */
export const facts: Format<'facts'> = {
  name: 'facts',
  extensions: [],
  recognises: ({ body }) => OPENINGS.some((opening) => opening.test(body)),
  load: async () => (await import('../parsers/facts/facts.js')).readFacts,
};

export const prolog: Format<'prolog'> = {
  name: 'prolog',
  extensions: ['pl', 'pro', 'prolog'],
  load: async () => (await import('../parsers/facts/prolog.js')).readProlog,
};

export const asp: Format<'asp'> = {
  name: 'asp',
  extensions: ['lp', 'asp'],
  load: async () => (await import('../parsers/facts/asp.js')).readAsp,
};

export const datalog: Format<'datalog'> = {
  name: 'datalog',
  extensions: ['dl', 'datalog'],
  load: async () => (await import('../parsers/facts/asp.js')).readDatalog,
};
