import { reachable } from '../../support/graph.js';
import type { Machine } from '../machine/machine.js';
import type { Plan } from '../../plan/plan.js';
import { DiagramTable, NowDiagrams } from './diagram-table.js';
import { Bit, type Memory } from './memory.js';
import { type TableLayout, tableLayout } from '../../plan/table-layout.js';
import { tableShape } from '../../plan/table-shape.js';
import { TupleTable } from './tuple-table.js';
import { type UpdateFormula, updateFormulas } from '../../plan/update-formula.js';

/** The recollections that depend on `now`, with a layout for those that tuple sets can hold. */
type Tables = ReadonlyMap<number, { readonly update: UpdateFormula; readonly layout: TableLayout | null }>;

const KNOWN_TABLES = new WeakMap<Plan, Tables>();

/** The cheapest memory that can hold each recollection of the plan. */
export function buildMemories(machine: Machine): Memory[] {
  const { plan, trail, optimisations } = machine;
  if (!KNOWN_TABLES.has(plan)) KNOWN_TABLES.set(plan, findTables(machine));
  const tables = KNOWN_TABLES.get(plan)!;
  const memories: Memory[] = [];

  const tablesReadBy = (index: number): number[] =>
    [...tables.get(index)!.update.nowVariables.values()].flatMap((it) =>
      it.kind === 'table' ? it.recollection : [],
    );
  const irregular = [...tables.keys()].filter(
    (index) => !optimisations.tupleSets || !tables.get(index)!.layout,
  );
  let diagrams: NowDiagrams | undefined;
  // Outer tables come first and get the upper variables, so an inner table is put into one without copying.
  for (const index of reachable(irregular, tablesReadBy)) {
    diagrams ??= new NowDiagrams(machine);
    memories[index] = new DiagramTable(tables.get(index)!.update, index, diagrams, machine);
  }

  const originals = new Map<string, TupleTable>();
  for (const [index, { layout }] of tables) {
    if (memories[index] || !layout) continue;
    const table = (memories[index] = new TupleTable(layout, machine, originals.get(layout.contents)));
    originals.set(layout.contents, table.original ?? table);
  }

  return plan.recollections.map(
    (recollection, index) =>
      memories[index] ??
      new Bit(trail, machine.cellOf(index), () =>
        recollection.kind === 'parent'
          ? machine.accepts(recollection.state)
          : machine.cameBy(recollection.action),
      ),
  );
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

function findTables({ plan, liveness }: Machine): Tables {
  const formulaOf = updateFormulas(plan, liveness);
  const chosen = registersChosenBeforeAsking(plan);
  return new Map(
    plan.recollections.flatMap((recollection, index) => {
      if (recollection.kind !== 'parent' || liveness.frozen(recollection.state).length === 0) return [];
      const update = formulaOf(recollection.state);
      const shape = tableShape(update, index, plan.bdd);
      return [
        [index, { update, layout: shape && tableLayout(shape, chosen.get(index) ?? new Set()) }] as const,
      ];
    }),
  );
}

function registersChosenBeforeAsking(plan: Plan): Map<number, Set<number>> {
  const chosen = new Map<number, Set<number>>();
  for (const { rules, target } of plan.recollections.length > 0 ? plan.sites : []) {
    const last = rules.at(-1);
    if (last?.kind !== 'choice') continue;
    for (const variable of plan.bdd.support(plan.goesOn(target))) {
      const asked = recollectionAskedBy(variable, plan);
      chosen.set(asked, (chosen.get(asked) ?? new Set<number>()).add(last.head));
    }
  }
  return chosen;
}
