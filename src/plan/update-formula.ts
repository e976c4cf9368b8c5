import { readsNow } from '../core/vocabulary.js';
import type { Plan } from './plan.js';

/** A variable of an update formula whose value depends on `now`. */
export type NowVariable =
  /** `now X = Y`, with Y a register of the state visited, or else a fixed relation. */
  | {
      readonly kind: 'match';
      readonly frozen: number;
      readonly register: number | undefined;
      readonly relation: string;
    }
  /** `now X = now Y`. */
  | { readonly kind: 'same'; readonly frozen: number; readonly other: number }
  /** A table, as it was one step earlier. */
  | { readonly kind: 'table'; readonly monitor: number };

export type Match = Extract<NowVariable, { kind: 'match' }>;

/** When a backward state that depends on `now` accepts: how its table changes with each step. */
export interface UpdateFormula {
  readonly formula: number;
  readonly nowVariables: ReadonlyMap<number, NowVariable>;
}

/** Returns a function from a state to its update formula. */
export function updateFormulas(
  plan: Plan,
  hasNow: (state: number) => boolean,
): (state: number) => UpdateFormula {
  const { bdd, atoms } = plan;
  const inlined = new Map<number, number>();
  const inline = (state: number): number => {
    if (!inlined.has(state)) {
      const formula = bdd.substitute(plan.formula(state), (variable) => {
        const atom = atoms[variable];
        const sharesNow = atom?.kind === 'look' && !atom.freezes && hasNow(atom.start);
        return sharesNow ? inline(atom.start) : bdd.variable(variable);
      });
      inlined.set(state, formula);
    }
    return inlined.get(state)!;
  };
  const classify = (variable: number): NowVariable | null => {
    const monitor = plan.monitorOf(variable);
    if (monitor >= 0) {
      const recalled = plan.monitors[monitor];
      const isTable = recalled.kind === 'parent' && hasNow(recalled.state);
      return isTable ? { kind: 'table', monitor } : null;
    }
    const atom = atoms[variable];
    if (atom.kind !== 'equal' || !readsNow(atom)) return null;
    const [now, other] = atom.left.now ? [atom.left, atom.right] : [atom.right, atom.left];
    const frozen = plan.registerIndex(now.relation)!;
    const register = plan.registerIndex(other.relation);
    if (other.now) return { kind: 'same', frozen, other: register! };
    return { kind: 'match', frozen, register, relation: other.relation };
  };
  return (state) => {
    const formula = inline(state);
    const nowVariables = new Map<number, NowVariable>();
    for (const variable of bdd.support(formula)) {
      const meaning = classify(variable);
      if (meaning) nowVariables.set(variable, meaning);
    }
    return { formula, nowVariables };
  };
}
