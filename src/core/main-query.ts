import type { Program } from './term.js';

/**
 * What is run on a structure. `|a> Last`, the paper's main query, is run as `a`; any other term as it is.
 * The two have different path languages.
 */
export function mainQuery(program: Program): Program {
  const { term } = program;
  if (term.kind !== 'not' || term.body.kind !== 'not' || term.body.body.kind !== 'seq') return program;
  const { left, right } = term.body.body;
  const endsInLast = right.kind === 'not' && right.body.kind === 'step' && right.body.action === null;
  return endsInLast ? { ...program, term: left } : program;
}
