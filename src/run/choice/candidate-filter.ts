import { FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { historyOf } from '../../plan/history.js';
import type { Site } from '../../plan/plan.js';
import { type Answers, LONG_LIST } from '../../structures/query.js';
import { sortedHas } from '../../structures/relation-index.js';
import { TupleTable } from '../history/tuple-table.js';
import type { Machine } from '../machine/machine.js';
import type { TupleSet } from '../storage/tuple-set.js';

/** A table that the test after a choice asks, indexed by the register chosen. */
interface Lookup {
  readonly sets: readonly TupleSet[];
  /** Where this fails, only a candidate in the sets can go on. */
  readonly allowsOthers: number;
}

/** Rules out values for one head of a module by looking at the guards that come after the step. */
export class CandidateFilter {
  private readonly head: number;
  /** What the guards demand of the chosen element by itself. */
  private readonly ownTest: number;
  /** What they demand of the tables, in the columns that do not wait for a later head. */
  private readonly soFar: number;
  private readonly narrowed = new WeakMap<Answers, Answers>();
  private readonly lookups: Lookup[] = [];

  /** `wanted` is the guard, read after the step, without which a child is of no use. */
  constructor(
    private readonly machine: Machine,
    site: Site,
    level: number,
    wanted: number,
  ) {
    const { plan } = machine;
    const { bdd, atoms } = plan;
    const history = historyOf(plan);
    const { head } = site.rules[level];
    this.head = head;
    const unchosen = new Set(site.rules.slice(level).map((rule) => rule.head));
    const readsOnly = (variable: number, allowed: (register: number) => boolean): boolean => {
      const atom = atoms[variable];
      return atom !== undefined && atom.kind !== 'look' && plan.registersOf(atom).here.every(allowed);
    };
    this.ownTest = bdd.exists(wanted, (variable) => !readsOnly(variable, (register) => register === head));

    const answerable = new Set<number>();
    const isLater = (register: number): boolean => register !== head && unchosen.has(register);
    for (const variable of bdd.support(wanted)) {
      const settled = history.settledBy(variable);
      const isSettled = settled >= 0 && history.among(settled, history.triggered(site)).length === 0;
      const table = machine.memories[isSettled ? settled : plan.monitorAskedBy(variable)];
      if (!(table instanceof TupleTable)) continue;
      const sets = table.parts.map((part) => part.tuples);
      if (!isSettled && !sets.some(({ columns }) => columns.some(isLater))) answerable.add(variable);
      const allowsOthers = bdd.exists(
        bdd.restrict(wanted, variable, false),
        (other) => !readsOnly(other, (at) => !unchosen.has(at)),
      );
      const isIndexed = ({ columns }: TupleSet): boolean =>
        columns.at(-1) === head && !columns.slice(0, -1).some((at) => unchosen.has(at));
      if (allowsOthers !== TRUE && sets.every(isIndexed)) this.lookups.push({ sets, allowsOthers });
    }
    this.soFar = unchosen.size > 1 ? bdd.exists(wanted, (variable) => !answerable.has(variable)) : TRUE;
  }

  /** With the head written: can any values of the later heads give a child that is wanted? */
  allowsSoFar(): boolean {
    if (this.soFar === TRUE) return true;
    const { machine } = this;
    machine.work++;
    machine.budget.tick();
    return machine.holds(this.soFar);
  }

  /** The answers that pass the tests of the chosen element alone, or all of a short list. Still ascending. */
  passing(answers: Answers): Answers {
    if (this.ownTest === TRUE || (answers.length < LONG_LIST && !this.machine.optimisations.eager))
      return answers;
    if (!this.narrowed.has(answers)) this.narrowed.set(answers, this.passingOwnTest(answers));
    return this.narrowed.get(answers)!;
  }

  /** Rows of the history, one of which a candidate must be in. Null if any may do. */
  rows(): number[] | null {
    const { lookups, machine } = this;
    for (let at = 0; at < lookups.length; at++) {
      if (!machine.holds(lookups[at].allowsOthers))
        return lookups[at].sets.map((set) => set.row(machine.registers));
    }
    return null;
  }

  /** The answers that are in one of the rows, ascending. */
  members(rows: readonly number[], answers: Answers): Answers {
    const { store, watches } = this.machine;
    const members: number[] = [];
    for (const row of rows) {
      if (watches.depth > 0) watches.read(row);
      for (const tuple of store.members(row)) {
        if (sortedHas(answers, store.elementOf(tuple))) members.push(store.elementOf(tuple));
      }
    }
    return (rows.length > 1 ? [...new Set(members)] : members).sort((a, b) => a - b);
  }

  private passingOwnTest(answers: Answers): Answers {
    if (this.ownTest === FALSE) return [];
    const { machine, head } = this;
    const old = machine.registers[head];
    machine.budget.tick(answers.length);
    const passing = Int32Array.from(answers).filter((element) => {
      machine.registers[head] = element;
      return machine.holds(this.ownTest);
    });
    machine.registers[head] = old;
    return passing;
  }
}
