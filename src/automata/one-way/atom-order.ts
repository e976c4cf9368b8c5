/**
 * Sifting (Rudell, 1993), on an estimate of the widths in place of the diagrams themselves.
 * Invariant: the result is a permutation of the atoms, so it affects sizes but no language.
 * Cost: for each pass and each atom, a scan of all groups.
 */
import type { Budget } from '../../support/budget.js';

/** Sifting is quadratic, and a product with more atoms than this is small for some other reason. */
const MOST_ATOMS = 300;
const MOST_PASSES = 4;
/** The estimate is rough, and a smaller gain than this factor is as likely to be a loss. */
const WORTHWHILE = 4;

/**
 * Reorders the atoms for a product of automata, each of which reads one of the `groups` of them. At each level,
 * the product's diagrams must keep track of every automaton that has read some of its atoms but not all, so
 * their width is about exponential in the number of those. Each atom in turn moves to where the sum of these
 * widths is least, and stays where it is if it gains nothing.
 */
export function arrangeAtoms(
  atoms: readonly number[],
  groups: readonly (readonly number[])[],
  budget: Budget,
): readonly number[] {
  if (atoms.length > MOST_ATOMS) return atoms;
  const order = [...atoms];
  const distinct = [
    ...new Map(groups.map((group) => [group.toSorted((a, b) => a - b).join(), group])).values(),
  ];
  const groupsOf = new Map(atoms.map((atom): [number, number[]] => [atom, []]));
  distinct.forEach((group, index) => group.forEach((atom) => groupsOf.get(atom)!.push(index)));

  /** The width after each prefix of the sequence, but for the empty one. */
  const widths = (sequence: readonly number[]): number[] => {
    const read = new Int32Array(distinct.length);
    let open = 0;
    budget.tick(sequence.length);
    return sequence.map((atom) => {
      for (const group of groupsOf.get(atom)!) {
        if (read[group]++ === 0) open++;
        if (read[group] === distinct[group].length) open--;
      }
      return 2 ** open;
    });
  };

  const sift = (atom: number): boolean => {
    const from = order.indexOf(atom);
    order.splice(from, 1);
    const without = widths(order);
    const along = widths([atom, ...order]);
    // Passing one more atom changes a single prefix, which had this atom and now has that one.
    const costs = [0];
    without.forEach((width, at) => costs.push(costs[at] + width - along[at]));
    const to = costs.reduce((best, cost, at) => (cost < costs[best] ? at : best), from);
    order.splice(to, 0, atom);
    return to !== from;
  };

  for (let pass = 0; pass < MOST_PASSES; pass++) if (!atoms.map(sift).includes(true)) break;
  const cost = (sequence: readonly number[]): number =>
    widths(sequence).reduce((sum, width) => sum + width, 0);
  return WORTHWHILE * cost(order) <= cost(atoms) ? order : atoms;
}
