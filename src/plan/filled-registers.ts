import type { Mask } from './mask.js';
import { oncePerPlan } from './plan.js';

/** For each state, the registers that every run has written since its search began, and so are not empty. */
export const filledRegisters = oncePerPlan(({ states, entries }): Mask[] => {
  const filled: Mask[] = [];
  const open = new Set(entries);
  for (const state of open) filled[state] = 0n;
  for (const state of open) {
    open.delete(state);
    for (const { heads, target } of states[state].edges.flatMap((edge) => edge.sites)) {
      const arriving = filled[state] | heads;
      const known = filled[target];
      filled[target] = arriving & (known ?? arriving);
      if (filled[target] !== known) open.add(target);
    }
  }
  return filled;
});
