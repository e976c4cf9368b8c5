import { reachable } from '../../support/graph.js';
import type { Branch, OneWayAutomaton } from '../one-way.js';
import { checkAlternating } from './check-alternating.js';
import type { Checker } from './checker.js';
import type { OneWayFile } from './shapes.js';

const isIndex = (value: unknown, count: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;

/** Checks a `dfa` file and packs it. An edited file need not be minimal: it is executed as it stands. */
export function readOneWay(file: OneWayFile, checker: Checker): OneWayAutomaton {
  const { vocabulary, atoms, states } = file;
  atoms.forEach((atom, index) => {
    const at = ['atoms', index];
    if (atom.kind !== 'now') checker.atom(atom, at);
    else if (atom.states[0].kind !== 'freeze')
      checker.fail('a now atom must begin with a freeze', [...at, 'states', 0]);
    else checkAlternating(atom.states, { main: [], tests: [0] }, checker, [...at, 'states']);
  });

  const decisions = new Int32Array(3 * file.decisions.length);
  /** Undefined unless `value` names a state, or one of the first `count` decisions over an atom after `atom`. */
  const branch = (value: unknown, count: number, atom: number): Branch | undefined => {
    if (isIndex(value, count)) return decisions[3 * value] > atom ? value : undefined;
    const state = typeof value === 'string' && /^s\d+$/.test(value) ? Number(value.slice(1)) : -1;
    return isIndex(state, states.length) ? ~state : undefined;
  };
  const aState = `a state from "s0" to "s${states.length - 1}"`;
  file.decisions.forEach((decision, index) => {
    if (!Array.isArray(decision) || decision.length !== 3) {
      checker.fail('expected a list of an atom and two branches', ['decisions', index]);
    }
    const [atom] = decision as unknown[];
    if (!isIndex(atom, atoms.length)) {
      checker.fail(`expected the index of one of the ${atoms.length} atoms`, ['decisions', index, 0]);
    }
    decisions[3 * index] = atom;
    for (let side = 1; side <= 2; side++) {
      decisions[3 * index + side] =
        branch(decision[side], index, atom) ??
        checker.fail(`expected ${aState}, or an earlier decision over a later atom`, [
          'decisions',
          index,
          side,
        ]);
    }
  });
  const roots = Int32Array.from(
    states,
    ({ next }, state) =>
      branch(next, file.decisions.length, -1) ??
      checker.fail(`expected ${aState}, or the index of a decision`, ['states', state, 'next']),
  );

  if (states[0].accepting) checker.fail('the first state may not accept: no path is empty', ['states', 0]);
  const below = (at: Branch): Branch[] => (at < 0 ? [] : [decisions[3 * at + 1], decisions[3 * at + 2]]);
  if (reachable([roots[0]], below).some((at) => at >= 0 && atoms[decisions[3 * at]].kind === 'step')) {
    checker.fail('the first state may not read a step: none leads into the first position', ['states', 0]);
  }
  const accepting = Uint8Array.from(states, (state) => Number(state.accepting));
  return { stage: 'dfa', vocabulary, atoms, decisions, roots, accepting };
}
