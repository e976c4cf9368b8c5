import { type Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import type { Closure, Closures } from './closure.js';

/** Beyond this many look-arounds in one state, no time is spent on finding those that can go. */
const MAX_LOOK_AROUNDS_TO_PRUNE = 12;

/**
 * The closure of `sources`, with guards that exclude each other wherever the term allows it, through as few
 * look-arounds as possible. Any guard between an outcome's decided and its plain one keeps the language.
 */
export function separateOutcomes(closures: Closures, sources: readonly number[]): Closure {
  const { bdd } = closures;
  const plain = closures.of(sources, false);
  const plainGuards = [...plain.values()];
  const areApart = areDisjoint(bdd, plainGuards);
  const decided = areApart ? plain : closures.of(sources, true);
  const outcomes = [...plain.keys()];
  let guards = outcomes.map((outcome) => decided.get(outcome) ?? FALSE);
  if (!areApart && !areDisjoint(bdd, guards)) return plain;

  const looks = fewLookArounds(closures, guards);
  const possible = possibleValuations(closures, looks);
  if (areApart && possible === TRUE) return plain;
  const ceilings = plainGuards.map((guard) => bdd.ite(possible, guard, TRUE));
  guards = guards.map((guard) => bdd.and(guard, possible));
  const tryWithout = (look: number, isAffected: (index: number) => boolean): void => {
    const wider = guards.map((guard, at) =>
      isAffected(at) ? bdd.exists(guard, (atom) => atom === look) : guard,
    );
    if (wider.every((guard, at) => bdd.implies(guard, ceilings[at])) && areDisjoint(bdd, wider))
      guards = wider;
  };
  for (const look of looks) tryWithout(look, () => true);
  for (const look of looks) for (const index of guards.keys()) tryWithout(look, (at) => at === index);
  const kept = outcomes.map((outcome, at): [number, number] => [outcome, guards[at]]);
  return new Map(kept.filter(([, guard]) => guard !== FALSE));
}

export function areDisjoint(bdd: Bdd, guards: readonly number[]): boolean {
  let union = FALSE;
  for (const guard of guards) {
    if (bdd.and(union, guard) !== FALSE) return false;
    union = bdd.or(union, guard);
  }
  return true;
}

function fewLookArounds({ bdd, atoms }: Closures, guards: readonly number[]): number[] {
  if (guards.length > 2 * MAX_LOOK_AROUNDS_TO_PRUNE) return [];
  const variables = new Set(guards.flatMap((guard) => bdd.support(guard)));
  const looks = [...variables].filter((variable) => atoms[variable].kind === 'look');
  return looks.length <= MAX_LOOK_AROUNDS_TO_PRUNE ? looks : [];
}

/** Rules out that a look-around holds while one that it implies does not. */
function possibleValuations({ bdd, atoms, implication }: Closures, looks: readonly number[]): number {
  let possible = TRUE;
  for (const one of looks) {
    for (const other of looks) {
      const [premise, conclusion] = [atoms[one], atoms[other]];
      if (premise.kind !== 'look' || conclusion.kind !== 'look' || premise.freezes !== conclusion.freezes)
        continue;
      if (!implication.holds(premise.start, conclusion.start)) continue;
      possible = bdd.and(possible, bdd.ite(bdd.variable(one), bdd.variable(other), TRUE));
    }
  }
  return possible;
}
