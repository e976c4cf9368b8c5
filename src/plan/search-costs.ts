import { components } from '../support/graph.js';
import { loopsOf } from './loops.js';
import { oncePerPlan } from './plan.js';

/** What a choice is taken to multiply the work by, and the work that is quicker done again than looked up. */
const FAN_OUT = 8;
const MAX_SHALLOW_COST = 700;

/**
 * The states from which a run halts, or reaches the head of a loop, within about three choices, those of its
 * look-arounds included. Searching them without a table of configurations costs a polynomial of fixed degree.
 */
export const shallowStates = oncePerPlan((plan): readonly boolean[] => {
  const heads = new Set(loopsOf(plan).loops.flatMap(({ exitStates }) => exitStates));
  const costs: number[] = [];
  const looksOf = (state: number): number[] =>
    plan
      .variablesOf(plan.states[state])
      .map((variable) => plan.lookStart(variable))
      .filter((start) => start >= 0 && plan.states[start].kind !== 'local');
  const parts = (state: number): number[] =>
    plan.states[state].kind === 'two-way' || heads.has(state)
      ? []
      : [...looksOf(state), ...plan.states[state].edges.map(({ target }) => target)];
  const costOf = (state: number): number => {
    const { kind, edges, isExclusive } = plan.states[state];
    if (kind !== 'forward' || heads.has(state)) return 1;
    // A state on a cycle meets a cost that is not yet known.
    const known = (part: number): number => costs[part] ?? Infinity;
    const ofEdges = edges.map(({ sites, target }) =>
      sites.reduce((sum, { choices }) => sum + FAN_OUT ** choices * known(target), 0),
    );
    const onwards = ofEdges.reduce((one, other) => (isExclusive ? Math.max(one, other) : one + other), 0);
    return looksOf(state).reduce((sum, start) => sum + known(start), Math.max(1, onwards));
  };
  const planned = Object.keys(plan.states).map(Number);
  for (const state of components(planned, parts).flat()) costs[state] = costOf(state);
  return costs.map(
    (cost, state) => cost <= MAX_SHALLOW_COST && !heads.has(state) && plan.states[state].kind !== 'two-way',
  );
});
