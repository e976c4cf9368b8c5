import { costArgument } from '../invariance/argument.js';
import { type Invariance, checkInvariance } from '../invariance/invariance.js';
import { withPlan } from '../plan/with-plan.js';
import { obligationsText } from '../proofs/obligations.js';
import type { StructureJson } from '../structures/json.js';
import { type Structure, undirectedStructure } from '../structures/structure.js';
import { automatonOf } from './automata.js';
import { type CallOptions, within, withinOrUnknown } from './calls.js';
import { copyableStructure } from './copies.js';
import { type Source, resolved } from './sources.js';
import { type InputOptions, structureFor } from './structures.js';

export interface InvarianceOptions extends InputOptions, CallOptions {
  /** The one structure to check. */
  readonly structure?: Structure | StructureJson;
  /** Without a `structure`, all of up to this many elements are checked, and no larger ones. */
  readonly upTo?: number;
  /** Looks only at undirected structures. A given `structure` gets the reverse of each pair. */
  readonly undirected?: boolean;
}

/** Does the Choice function matter? */
export function invariance(source: Source, options: InvarianceOptions = {}): Invariance {
  const answer = withinOrUnknown(options, (budget) => {
    const { upTo, undirected } = options;
    const [given] = resolved(source);
    const automaton = automatonOf(given, '2dfa', budget);
    const term = 'term' in given ? given.term : undefined;
    const bound =
      options.structure === undefined ? undefined : structureFor(automaton, options.structure, options);
    const structure = bound && undirected ? undirectedStructure(bound) : bound;
    const result = checkInvariance(automaton, { structure, upTo, undirected, term }, budget);
    return result.verdict === 'dependent'
      ? { ...result, structure: copyableStructure(result.structure) }
      : result;
  });
  return options.undirected ? { ...answer, undirected: true } : answer;
}

/** The first-order facts behind what is proved of a term's loops and choices, as SMT-LIB. Each check is `unsat`. */
export function proofObligations(source: Source, options: CallOptions = {}): string {
  return within(options, (budget) =>
    withPlan(automatonOf(source, '2dfa', budget), budget, (plan) =>
      obligationsText(plan, costArgument(plan)),
    ),
  );
}
