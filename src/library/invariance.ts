import { type Invariance, checkInvariance } from '../invariance/invariance.js';
import type { StructureJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import { automatonOf } from './automata.js';
import { type CallOptions, withinOrUnknown } from './calls.js';
import { copyableStructure } from './copies.js';
import type { Source } from './sources.js';
import { type InputOptions, structureFor } from './structures.js';

export interface InvarianceOptions extends InputOptions, CallOptions {
  /** The one structure to check. */
  readonly structure?: Structure | StructureJson;
  /** Without a `structure`, all of up to this many elements are checked. By default, as many as is quick. */
  readonly upTo?: number;
}

/** Does the Choice function matter? */
export function invariance(source: Source, options: InvarianceOptions = {}): Invariance {
  return withinOrUnknown(options, (budget) => {
    const automaton = automatonOf(source, '2dfa', budget);
    const structure =
      options.structure === undefined ? undefined : structureFor(automaton, options.structure, options);
    const result = checkInvariance(automaton, { structure, upTo: options.upTo }, budget);
    return result.verdict === 'dependent'
      ? { ...result, structure: copyableStructure(result.structure) }
      : result;
  });
}
