import { reachable } from '../../support/graph.js';
import type { Machine } from '../engine/machine.js';
import type { Plan } from '../engine/plan.js';
import { DiagramTable, NowDiagrams } from './diagram-table.js';
import { Bit, type Memory } from './memory.js';
import { tableShape } from './table-shape.js';
import { TupleTable } from './tuple-table.js';
import { type UpdateFormula, updateFormulas } from './update-formula.js';

/** The cheapest memory that can hold each recollection of the plan. */
export function buildMemories(machine: Machine): Memory[] {
  const { plan, liveness, trail, optimisations } = machine;
  const formulaOf = updateFormulas(plan, liveness);
  const memories: Memory[] = [];
  const tables = new Map<number, UpdateFormula>();
  plan.recollections.forEach((recollection, index) => {
    if (recollection.kind === 'parent' && liveness.frozen(recollection.state).length > 0) {
      tables.set(index, formulaOf(recollection.state));
      return;
    }
    memories[index] = new Bit(trail, machine.cellOf(index), () =>
      recollection.kind === 'parent'
        ? machine.accepts(recollection.state)
        : machine.cameBy(recollection.action),
    );
  });

  const shapes = new Map(
    [...tables].map(([index, update]) => [
      index,
      optimisations.tupleSets ? tableShape(update, index, plan.bdd) : null,
    ]),
  );
  const tablesReadBy = (index: number): number[] =>
    [...tables.get(index)!.nowVariables.values()].flatMap((it) =>
      it.kind === 'table' ? it.recollection : [],
    );
  const shapeless = [...tables.keys()].filter((index) => !shapes.get(index));
  let diagrams: NowDiagrams | undefined;
  // Outer tables come first and get the upper variables, so an inner table is put into one without copying.
  for (const index of reachable(shapeless, tablesReadBy)) {
    memories[index] = new DiagramTable(
      tables.get(index)!,
      index,
      (diagrams ??= new NowDiagrams(machine)),
      machine,
    );
  }
  const chosen = registersChosenBeforeAsking(plan);
  for (const [index, shape] of shapes)
    memories[index] ??= new TupleTable(shape!, chosen.get(index) ?? new Set(), machine);
  return memories;
}

/** The recollection that a guard variable does no more than look up, or -1. */
export function recollectionAskedBy(variable: number, plan: Plan): number {
  const atom = plan.atoms[variable];
  if (atom?.kind !== 'look' || plan.states[atom.start].kind !== 'local') return -1;
  const formula = plan.formula(atom.start);
  const asked = plan.bdd.variableOf(formula);
  return !plan.bdd.isConstant(formula) && formula === plan.bdd.variable(asked)
    ? plan.recollectionOf(asked)
    : -1;
}

function registersChosenBeforeAsking(plan: Plan): Map<number, Set<number>> {
  const chosen = new Map<number, Set<number>>();
  for (const { rules, target } of plan.recollections.length > 0 ? plan.sites : []) {
    const last = rules.at(-1);
    if (!last || last.query.copies !== undefined) continue;
    for (const variable of plan.bdd.support(plan.goesOn(target))) {
      const asked = recollectionAskedBy(variable, plan);
      chosen.set(asked, (chosen.get(asked) ?? new Set<number>()).add(last.head));
    }
  }
  return chosen;
}
