import type { Format, Opening } from '../format.js';

const OPENINGS = [
  /^(:-|\?-|#(const|show|include|defined|program)\b|\.(decl|type)\b)/,
  // A name and its arguments, then a full stop or a neck. Or a line that is a fact but for its full stop.
  /^[\p{L}_][\p{L}\p{N}_']*\s*\([^\t\n]*\)\s*(\.(?![\w.]+[\t,])|:-)/u,
  /^[\p{L}_][\p{L}\p{N}_']*\(([^()\t\n]*,[^(),\t\n]*\)?)? *\n/u,
];

/** A full stop at the end of a line that has no second cell, but perhaps a comment. */
const STATEMENT_END = /^[^\S\n]*\S[^\t\n]*\.[^\S\n]*($|%|\/[/*])/m;

function recognises({ body }: Opening): boolean {
  return OPENINGS.some((opening) => opening.test(body));
}

function isTabbedTable({ text }: Opening): boolean {
  return text.includes('\t') && !STATEMENT_END.test(text);
}

/** In a language that neither the user nor the extension names. */
export const facts: Format<'facts'> = {
  name: 'facts',
  extensions: [],
  // Any other `.facts` file is a table of Soufflé's.
  shared: { extension: 'facts', canBe: (opening) => recognises(opening) && !isTabbedTable(opening) },
  recognises,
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
