/**
 * Whether a guard can only turn true, or only false, as some tables grow. A test accepts if some path has all its
 * guards true, and a table's update is monotone in the table, so a test has the signs of its guards.
 */
import { historyOf } from '../plan/history.js';
import { livenessOf } from '../plan/liveness.js';
import type { Plan } from '../plan/plan.js';
import { components } from '../support/graph.js';

/** Bits: growth may make it true, and may make it false. */
export const RISES = 1;
export const FALLS = 2;

export class Polarity {
  private readonly ofStates = new Map<number, number>();

  constructor(
    private readonly plan: Plan,
    private readonly growing: ReadonlySet<number>,
  ) {}

  /** Of the guard, through this one of its variables. */
  through(guard: number, variable: number): number {
    const { bdd } = this.plan;
    const signs = this.ofVariable(variable);
    if (signs === 0) return 0;
    const [low, high] = [false, true].map((value) => bdd.restrict(guard, variable, value));
    const reversed = (signs & RISES ? FALLS : 0) | (signs & FALLS ? RISES : 0);
    return (bdd.implies(high, low) ? 0 : signs) | (bdd.implies(low, high) ? 0 : reversed);
  }

  private ofVariable(variable: number): number {
    const { plan } = this;
    const monitor = plan.monitorOf(variable);
    if (monitor >= 0) return this.ofMonitor(monitor);
    const start = plan.lookStart(variable);
    if (start >= 0 && !this.ofStates.has(start)) this.solve(start);
    return this.ofStates.get(start) ?? 0;
  }

  /** One that is not made of writes may have asked the tables anything. */
  private ofMonitor(monitor: number): number {
    if (this.growing.has(monitor)) return RISES;
    return historyOf(this.plan).monitors[monitor].writes ? 0 : RISES | FALLS;
  }

  private solve(start: number): void {
    const { plan, ofStates } = this;
    const matters = (state: number): boolean =>
      livenessOf(plan)
        .of(state)
        .parents.some((it) => this.ofMonitor(it) !== 0);
    const guardsOf = (state: number): number[] => {
      const { kind, halt, edges } = plan.states[state];
      return kind === 'local' ? [plan.formula(state)] : [halt, ...edges.map(({ guard }) => guard)];
    };
    const targetsOf = (state: number): number[] =>
      plan.states[state].kind === 'local' ? [] : plan.states[state].edges.map(({ target }) => target);
    const parts = (state: number): number[] =>
      ofStates.has(state) || !matters(state) ? [] : [...targetsOf(state), ...plan.looksOf(state)];
    for (const component of components([start], parts)) {
      if (ofStates.has(component[0])) continue;
      let signs = 0;
      for (const state of component.filter(matters)) {
        if (plan.states[state].kind === 'two-way') signs = RISES | FALLS;
        for (const target of targetsOf(state)) signs |= ofStates.get(target) ?? 0;
        for (const guard of guardsOf(state))
          for (const variable of plan.bdd.support(guard)) signs |= this.through(guard, variable);
      }
      for (const state of component) ofStates.set(state, signs);
    }
  }
}
