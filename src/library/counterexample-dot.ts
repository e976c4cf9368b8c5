import type { Comparison } from '../compare/comparison.js';
import { pathAsSystem, systemDot } from '../render/system-dot.js';
import { automatonOf } from './automata.js';
import { type CallOptions, within } from './calls.js';
import type { LoadedSource } from './source-files.js';
import { structureDot } from './structure-dot.js';

/** The picture in DOT of what tells the two `sides` apart. */
export function counterexampleDot(
  difference: Extract<Comparison, { verdict: 'different' }>,
  sides: readonly LoadedSource[],
  options: CallOptions,
): string {
  if (difference.on === 'structures') return structureDot(difference.counterexample, options);
  const system =
    difference.on === 'trees' ? difference.counterexample : pathAsSystem(difference.counterexample);
  return within(options, (budget) => {
    const automata = sides.map((side) => automatonOf(side, '2afa', budget));
    return systemDot(system, automata, budget);
  });
}
