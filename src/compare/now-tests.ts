import { type AlternatingState, references } from '../automata/alternating.js';
import type { Budget } from '../support/budget.js';
import { components, reachable } from '../support/graph.js';
import { attempt } from './attempt.js';
import { type Joint, factsAskedBy, withEqualStatesMerged } from './joint.js';
import { StateList } from './state-list.js';
import { findTree } from './trees/tableau.js';

const WORK_PER_PAIR = 100_000;

/**
 * A test with `now` is not regular, so a proof takes it as a fact of its own, known only to need a state before.
 * Two such tests are one fact if they agree on every tree, with their comparisons taken as independent: once the
 * place of `now` is fixed, a comparison is just a proposition.
 */
export function withNowTestsAsFacts(joint: Joint, budget: Budget): Joint {
  if (!joint.states.some(({ kind }) => kind === 'freeze')) return joint;
  const list = new StateList(joint.states);
  const { states } = list;
  const successors = (index: number): number[] => references(states[index]);
  const similar = new Map<string, number[]>();
  // Inner tests first.
  for (const [index] of components([joint.left, joint.right], successors)) {
    const state = states[index];
    if (state.kind !== 'freeze') continue;
    const parts = reachable([state.next], successors).map((part) => states[part]);
    budget.tick(parts.length);
    const key = factsAskedBy(parts).sort().join();
    if (!similar.has(key)) similar.set(key, []);
    const known = similar.get(key)!;
    const same = known.find((other) => agree(states, state.next, other, budget));
    if (same === undefined) known.push(state.next);
    const name = joint.facts.nameOf({ kind: 'frozen', name: String(same ?? state.next) });
    const fact = list.add({ kind: 'condition', condition: { kind: 'proposition', name } });
    list.define(index, list.all([{ test: fact, dual: false }], list.stepInto(null)));
  }
  return withEqualStatesMerged({ ...joint, states }, budget);
}

function agree(states: readonly AlternatingState[], left: number, right: number, budget: Budget): boolean {
  const list = new StateList(states);
  const goal = list.eventually(list.difference(left, right, false));
  return attempt(budget, WORK_PER_PAIR, (share) => findTree(list.states, goal, share)) === null;
}
