/**
 * Rewrites a guard over the user's definitions. Each gets a variable that is tied to its meaning, and then every
 * variable that the others can stand in for is quantified away: atoms first, and inner definitions before outer ones.
 * Invariant: any function between the new bounds, with the definitions written out, lies between the old ones.
 */
import { type Bdd, TRUE } from '../decision-diagrams/bdd.js';
import type { DefinedGuard } from './defined-guards.js';

const MAX_ATOMS = 16;
const MAX_DEFINITIONS = 12;

type Bounds = readonly [lower: number, upper: number];

/** Definition i is the variable `first + i`. */
export function inDefinitions(
  bdd: Bdd,
  definitions: readonly DefinedGuard[],
  first: number,
): (bounds: Bounds) => Bounds {
  const supports = definitions.map(({ diagram }) => bdd.support(diagram));
  return (bounds) => {
    if (definitions.length === 0) return bounds;
    const atoms = new Set(bounds.flatMap((bound) => bdd.support(bound)));
    if (atoms.size > MAX_ATOMS) return bounds;
    const usable = [...definitions.keys()]
      .filter((at) => supports[at].every((atom) => atoms.has(atom)))
      .slice(-MAX_DEFINITIONS);
    if (usable.length === 0) return bounds;
    const tied = usable.reduce((all, at) => {
      const { diagram } = definitions[at];
      return bdd.and(all, bdd.ite(bdd.variable(first + at), diagram, bdd.not(diagram)));
    }, TRUE);
    let [holds, fails] = [bounds[0], bdd.not(bounds[1])].map((part) => bdd.and(part, tied));
    let kept = 0;
    for (const variable of [...atoms, ...usable.map((at) => first + at)]) {
      const wider = [holds, fails].map((part) => bdd.exists(part, (it) => it === variable));
      if (bdd.implies(wider[0], bdd.not(wider[1]))) [holds, fails] = wider;
      else kept++;
    }
    return kept <= atoms.size ? [holds, bdd.not(fails)] : bounds;
  };
}
