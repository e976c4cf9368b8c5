/** What lies ahead of each state, as far as a halt or the head of a loop. That much can be read as one formula. */
import { components } from '../support/graph.js';
import { historyOf } from './history.js';
import { loopsOf } from './loops.js';
import { type Options, type Plan, oncePerPlan } from './plan.js';

/** Past this many choices in a row, it pays to remember configurations and to look for symmetry. */
const FEW_CHOICES = 3;
const MAX_STATES = 100;
const MAX_CHOICES = 64;

export interface Horizon {
  /** To halt is to halt or to stand at the head of a loop, so every run that accepts has a prefix that halts. */
  readonly options: Options;
  /** How many states the paths go through, and the most choices on one of them. Flat tests count too. */
  readonly states: number;
  readonly choices: number;
  readonly meetsLoop: boolean;
  readonly writesTable: boolean;
}

export const hasFewChoices = ({ choices }: Horizon): boolean => choices <= FEW_CHOICES;

/** Many choices that are written down are a count, and symmetry does more for that than a join does. */
export const isJoin = (horizon: Horizon): boolean =>
  horizon.states <= MAX_STATES && horizon.choices <= (horizon.writesTable ? FEW_CHOICES : MAX_CHOICES);

/** Of the start of a test: is all of it a first-order formula? */
export const isFlat = (horizon: Horizon): boolean => !horizon.meetsLoop && isJoin(horizon);

const UNBOUNDED = { states: Infinity, choices: Infinity, meetsLoop: true, writesTable: true };

export const horizonsOf = oncePerPlan((plan): readonly Horizon[] => {
  const { loopOf } = loopsOf(plan);
  const history = historyOf(plan);
  const options = plan.states.map((_, state) => optionsBeforeHead(plan, state));
  const looksOf = (state: number): number[] =>
    plan
      .variablesOf(options[state])
      .map((variable) => plan.lookStart(variable))
      .filter((start) => start >= 0);
  const sitesOf = (state: number): Options['edges'][number]['sites'] =>
    plan.states[state].kind === 'forward' ? options[state].edges.flatMap(({ sites }) => sites) : [];
  const parts = (state: number): number[] => [...looksOf(state), ...sitesOf(state).map((it) => it.target)];

  const horizons: Horizon[] = [];
  for (const state of components(Object.keys(plan.states).map(Number), parts).flat()) {
    const { kind, edges } = plan.states[state];
    const ahead = { states: 1, choices: 0, writesTable: false };
    let meetsLoop = kind === 'forward' && edges.some(({ target }) => loopOf[target]);
    const include = (part: Omit<Horizon, 'options'>, choices: number): void => {
      ahead.states += part.states;
      ahead.choices = Math.max(ahead.choices, choices + part.choices);
      ahead.writesTable ||= part.writesTable;
      meetsLoop ||= part.meetsLoop;
    };
    for (const start of looksOf(state)) if (isFlat(horizons[start])) include(horizons[start], 0);
    for (const site of sitesOf(state)) {
      // A state on a cycle meets one that is not yet known.
      include(horizons[site.target] ?? UNBOUNDED, site.choices);
      ahead.writesTable ||= history.triggered(site) !== 0n;
    }
    horizons[state] = {
      options: options[state],
      ...(kind === 'two-way' ? UNBOUNDED : { ...ahead, meetsLoop }),
    };
  }
  return horizons;
});

function optionsBeforeHead(plan: Plan, state: number): Options {
  const { bdd } = plan;
  const { edges } = plan.states[state];
  let { halt } = plan.states[state];
  for (const near of new Set([state, ...edges.map(({ target }) => target)]))
    for (let loop = loopsOf(plan).loopOf[near] ?? null; loop; loop = loop.outer)
      halt = bdd.or(halt, loop.endAt(state));
  return { halt, edges: edges.filter(({ guard }) => !bdd.implies(guard, halt)) };
}
