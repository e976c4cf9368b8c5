import type { Draft } from '../automata/two-way/draft.js';
import { conditionKey } from '../core/vocabulary.js';
import { TRUE } from '../decision-diagrams/bdd.js';
import { historyOf } from './history.js';
import type { Plan } from './plan.js';

/**
 * Compiling opens `p since q` up into a test of the present state and a look at the past. Together they ask the table
 * with its pending write made, and put that way, the registers of the last write need not stay live for the asking.
 * Returns the automaton with a look-around for each such question, or null if it has none.
 */
export function withSettledGuards(plan: Plan): Draft | null {
  const { bdd, draft } = plan;
  const history = historyOf(plan);
  if (!history.monitors.some(({ writes }) => writes)) return null;
  const atoms = [...plan.atoms];
  const variableOf = new Map(
    atoms.flatMap((atom, at) => (atom.kind === 'look' ? [] : [[conditionKey(atom), at] as const])),
  );

  /** An atom of an update, with `now` meaning here. Undefined if no guard asks that. */
  const atPresent = (variable: number): number | undefined => {
    const atom = atoms[variable];
    if (atom.kind !== 'equal') return bdd.variable(variable);
    if (atom.left.relation === atom.right.relation) return TRUE;
    const [left, right] = [atom.left, atom.right].map(({ relation }) => ({ relation, now: false }));
    const found = variableOf.get(conditionKey({ kind: 'equal', left, right }));
    return found === undefined ? undefined : bdd.variable(found);
  };
  /** By the variable that asks the past: the opened question, and a new variable for the whole of it. */
  const questions = new Map<number, { opened: number; whole: number }>();
  plan.atoms.forEach((_, asking) => {
    const monitor = plan.monitorAskedBy(asking);
    const state = plan.monitors[monitor];
    if (state?.kind !== 'parent' || !history.monitors[monitor].writes) return;
    const { formula } = history.monitors[monitor].update!;
    const replacement = (variable: number): number | undefined =>
      plan.atoms[variable] ? atPresent(variable) : bdd.variable(asking);
    if (bdd.support(formula).some((variable) => replacement(variable) === undefined)) return;
    const whole = bdd.variable(atoms.push({ kind: 'look', start: state.state, freezes: true }) - 1);
    questions.set(asking, { opened: bdd.substitute(formula, (variable) => replacement(variable)!), whole });
  });

  if (questions.size === 0) return null;

  let isChanged = false;
  const closed = (guard: number, state: number): number => {
    if (!plan.states[state] || history.frozen(state) !== 0n) return guard;
    const support = bdd.support(guard);
    const asked = support
      .flatMap((variable) => questions.get(variable) ?? [])
      .filter(
        ({ opened }) => bdd.support(opened).filter((variable) => support.includes(variable)).length > 1,
      );
    const meaning = asked.reduce(
      (all, { opened, whole }) => bdd.and(all, bdd.ite(whole, opened, bdd.not(opened))),
      TRUE,
    );
    const parts = new Set(asked.flatMap(({ opened }) => bdd.support(opened)));
    const result = bdd.exists(bdd.and(guard, meaning), (variable) => parts.has(variable));
    if (result === guard || bdd.and(result, meaning) !== bdd.and(guard, meaning)) return guard;
    isChanged = true;
    return result;
  };
  const states = draft.states.map(({ halt, transitions }, state) => ({
    halt: closed(halt, state),
    transitions: transitions.map((it) => ({
      ...it,
      guard: closed(it.guard, state),
      round: closed(it.round, it.target),
    })),
  }));
  return isChanged ? { ...draft, atoms, states } : null;
}
