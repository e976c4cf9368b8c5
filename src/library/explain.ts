import { type Explanation, explanationOf } from '../explain/explanation.js';
import type { Work } from '../run/machine/work.js';
import type { RunOptions } from '../run/record/result.js';
import { runOnStructure } from '../run/run-on-structure.js';
import type { StructureJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import type { Unknown } from '../support/errors.js';
import { automatonOf } from './automata.js';
import { type CallOptions, withinOrUnknown } from './calls.js';
import { type Source, resolved } from './sources.js';
import { type InputOptions, structureFor } from './structures.js';

export interface ExplainOptions
  extends Pick<RunOptions, 'choice' | 'seed' | 'promises'>, InputOptions, CallOptions {
  /** The structure to run the term on, for the work done in each part. */
  readonly structure?: Structure | StructureJson;
}

export interface ExplainedRun {
  /** `ok` if there is no structure. */
  readonly verdict: 'ok' | 'accept' | 'reject' | 'stuck';
  /** The promises that the verdict rests on. */
  readonly assuming?: readonly string[];
}

/** A limit that stops the run leaves the explanation. One that stops the proofs does not. */
export type Explained = (Explanation & (ExplainedRun | Unknown)) | Unknown;

/** How is the term run, and is its exact search proved polynomial? */
export function explain(source: Source, options: ExplainOptions = {}): Explained {
  const prepared = withinOrUnknown(options, (budget) => {
    const [given] = resolved(source);
    const automaton = automatonOf(given, '2dfa', budget);
    const structure =
      options.structure === undefined ? undefined : structureFor(automaton, options.structure, options);
    const explained = explanationOf(
      automaton,
      'term' in given ? given.term : undefined,
      options,
      structure,
      budget,
    );
    return { verdict: 'ok' as const, automaton, structure, explained, limits: budget.limits };
  });
  if (prepared.verdict === 'unknown') return prepared;
  const { automaton, structure, explained, limits } = prepared;
  if (!structure) return { verdict: 'ok', ...explained() };

  // A call of its own, so that the counters outlive it even if it is stopped from outside.
  let work: Work | undefined;
  const ending = withinOrUnknown(limits, (): ExplainedRun => {
    const asked = { ...limits, count: false };
    const { verdict, assuming } = runOnStructure(automaton, structure, asked, undefined, (it) => (work = it));
    return { verdict, ...(assuming && { assuming }) };
  });
  return { ...ending, ...explained(work) };
}
