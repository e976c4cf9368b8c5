import { FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { type Answers, LONG_LIST } from '../../structures/query.js';
import { sortedHas } from '../../structures/relation-index.js';
import type { Machine } from '../machine/machine.js';
import type { Site } from '../../plan/plan.js';
import { recollectionAskedBy } from '../history/build-memories.js';
import type { Branch, TupleSet } from '../storage/tuple-set.js';
import { TupleTable } from '../history/tuple-table.js';
import { SeenPrefix } from './seen-prefix.js';

/** A table that the test after a choice asks, indexed by the register chosen. */
interface Lookup {
  readonly sets: readonly TupleSet[];
  /** Where this fails, a candidate in the sets cannot go on. */
  readonly allowsMembers: number;
  /** Where this fails, only a candidate in the sets can go on. */
  readonly allowsOthers: number;
}

/** Rules out values for one head of a module by looking at the guards that come after the step. */
export class CandidateFilter {
  private readonly head: number;
  /** What the guards demand of the chosen element by itself. */
  private readonly ownTest: number;
  private readonly narrowed = new WeakMap<Answers, Answers>();
  private readonly lookups: Lookup[] = [];
  private readonly prefixes = new WeakMap<Answers, WeakMap<Branch, SeenPrefix>>();
  private lastSeen: readonly Branch[] = [];

  /** `wanted` is the guard, read after the step, without which a child is of no use. */
  constructor(
    private readonly machine: Machine,
    { rules }: Site,
    level: number,
    wanted: number,
  ) {
    const { plan } = machine;
    const { bdd, atoms } = plan;
    const { head } = rules[level];
    this.head = head;
    const unchosen = new Set(rules.slice(level).map((rule) => rule.head));
    const readsOnly = (variable: number, allowed: (register: number) => boolean): boolean => {
      const atom = atoms[variable];
      return atom !== undefined && atom.kind !== 'look' && plan.registersOf(atom).here.every(allowed);
    };
    this.ownTest = bdd.exists(wanted, (variable) => !readsOnly(variable, (register) => register === head));

    for (const variable of bdd.support(wanted)) {
      const table = machine.memories[recollectionAskedBy(variable, plan)];
      if (!(table instanceof TupleTable)) continue;
      const sets = table.parts
        .map((part) => part.tuples)
        .filter(
          ({ columns }) => columns.at(-1) === head && !columns.slice(0, -1).some((at) => unchosen.has(at)),
        );
      const allows = (value: boolean): number =>
        bdd.exists(
          bdd.restrict(wanted, variable, value),
          (other) => !readsOnly(other, (at) => !unchosen.has(at)),
        );
      const allowsOthers = sets.length === table.parts.length ? allows(false) : TRUE;
      if (sets.length > 0) this.lookups.push({ sets, allowsMembers: allows(true), allowsOthers });
    }
  }

  /** The answers that can be of use, or a list between those and all of them. Still ascending. */
  narrow(answers: Answers): Answers {
    for (const { sets, allowsOthers } of this.lookups) {
      if (this.machine.holds(allowsOthers)) continue;
      const branches = this.addBranches(sets, []);
      if (branches.reduce((cost, branch) => cost + branch.capacity, 0) > answers.length) continue;
      const members = new Set(branches.flatMap((branch) => branch.keys()));
      return [...members].filter((element) => sortedHas(answers, element)).sort((a, b) => a - b);
    }
    if (this.ownTest === TRUE || (answers.length < LONG_LIST && !this.machine.optimisations.eager))
      return answers;
    if (!this.narrowed.has(answers)) this.narrowed.set(answers, this.passingOwnTest(answers));
    return this.narrowed.get(answers)!;
  }

  /** The sets of elements that the history rules out here. Mostly the same list as last time. */
  seen(): readonly Branch[] {
    const seen: Branch[] = [];
    for (const { sets, allowsMembers } of this.lookups) {
      if (!this.machine.holds(allowsMembers)) this.addBranches(sets, seen);
    }
    if (!areSame(seen, this.lastSeen)) this.lastSeen = seen;
    return this.lastSeen;
  }

  /** The position of the first candidate that is in none of `seen`. */
  firstUnseen(candidates: Answers, seen: readonly Branch[]): number {
    if (seen.length === 0 || (candidates.length < LONG_LIST && !this.machine.optimisations.eager)) return 0;
    let byBranch = this.prefixes.get(candidates);
    if (!byBranch) this.prefixes.set(candidates, (byBranch = new WeakMap()));
    let prefix = byBranch.get(seen[0]);
    if (!prefix || !areSame(prefix.seen, seen))
      byBranch.set(seen[0], (prefix = new SeenPrefix(candidates, seen, this.machine.budget)));
    return prefix.length();
  }

  private addBranches(sets: readonly TupleSet[], branches: Branch[]): Branch[] {
    for (const set of sets) {
      const branch = set.lastColumn(this.machine.registers);
      if (branch) branches.push(branch);
    }
    return branches;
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

function areSame(ones: readonly Branch[], others: readonly Branch[]): boolean {
  if (ones.length !== others.length) return false;
  for (let at = 0; at < ones.length; at++) if (ones[at] !== others[at]) return false;
  return true;
}
