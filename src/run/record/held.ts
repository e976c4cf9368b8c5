/**
 * What some registers have held together, or what a relation holds, at each step of a run.
 * Invariant: a tuple has one spell for each time that it came in, and at most the last of them is open.
 * Cost: one pass over the run, and a few integers for each tuple and each spell.
 */
import { labelOf } from '../../core/rules/private-names.js';
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import { EMPTY, type ElementName } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import type { RecordedRun } from './recorded-run.js';
import type { Run } from './result.js';
import type { Shown } from './shown-names.js';

const OPEN = 0x7fffffff;
const NONE = -1;

/** A tuple is there once `from` steps have been made, and gone after `until`. */
export interface Spell {
  readonly from: number;
  readonly until: number;
}

export class HeldTuples {
  private readonly run: RecordedRun;
  /** A trie: from a prefix of a tuple and its next element to the longer prefix, or at last to the tuple. */
  private readonly prefixes: PairTable;
  private prefixCount = 0;
  /** By tuple: its elements, and its open spell. */
  private readonly elements: IntStack;
  private readonly open: IntStack;
  /** By spell, in the order in which they began. */
  private readonly tupleOf: IntStack;
  private readonly from: IntStack;
  private readonly until: IntStack;
  /** Tuples share their names, which would otherwise take most of the memory. */
  private readonly names: ElementName[] = [];

  /** `run` must be the engine's own, and no copy, so that an element has one number. */
  constructor(
    run: Run,
    readonly shown: Shown,
    private readonly budget: Budget,
  ) {
    this.run = run as RecordedRun;
    this.prefixes = new PairTable(budget);
    [this.elements, this.open, this.tupleOf, this.from, this.until] = Array.from(
      { length: 5 },
      () => new IntStack(budget),
    );
    if (shown.relation) this.followRelation(shown.change);
    else this.followRegisters();
  }

  /** Those at the end of the run, in the order in which they came in. */
  tuples(): ElementName[][] {
    return this.spellsDuring(this.run.length, this.run.length).map((spell) => this.tuple(spell));
  }

  /** The spells, by number, of the tuples that are there at some time from the one step to the other. */
  spellsDuring(first: number, last: number): number[] {
    const spells: number[] = [];
    for (let spell = 0; spell < this.from.length && this.from.items[spell] <= last; spell++)
      if (this.until.items[spell] > first) spells.push(spell);
    return spells;
  }

  spell(spell: number): Spell {
    return { from: this.from.items[spell], until: this.until.items[spell] };
  }

  tuple(spell: number): ElementName[] {
    const { registers, relation } = this.shown;
    const start = this.tupleOf.items[spell] * registers.length;
    this.budget.tick();
    return relation?.arity === 0
      ? []
      : registers.map((_, column) => this.nameOf(this.elements.items[start + column]));
  }

  /** A tuple in which a register is empty does not count, and a move back takes none away. */
  private followRegisters(): void {
    for (let step = 1; step <= this.run.length; step++) {
      this.budget.tick();
      const values = this.run.valuesAfter(step);
      if (this.shown.registers.some((register) => values[register] === EMPTY)) continue;
      const tuple = this.tupleIn(values);
      if (this.open.items[tuple] === NONE) this.toggle(tuple, step);
    }
  }

  /** `change` is the register that says how, if the relation can lose a tuple. */
  private followRelation(change: number): void {
    const { run, budget, open, until, tupleOf } = this;
    const [column] = this.shown.registers;
    // For a move back: the tuples that came or went on the way here, and where those of each step begin.
    const [toggled, marks] = [new IntStack(budget), new IntStack(budget)];
    const toggle = (tuple: number, step: number): void => {
      this.toggle(tuple, step);
      if (run.movesBack) toggled.push(tuple);
    };
    let cleared = 0;
    for (let step = 1; step <= run.length; step++) {
      budget.tick();
      const { isBack, rules } = run.kindOf(step - 1);
      if (isBack) {
        for (const mark = marks.pop(); toggled.length > mark;) this.toggle(toggled.pop(), step);
        continue;
      }
      if (run.movesBack) marks.push(toggled.length);
      if (!rules.some(({ head }) => head === column)) continue;
      const values = run.valuesAfter(step);
      const label = change === NONE ? labelOf('add') : labelName(this.nameOf(values[change]));
      if (label === labelOf('clear')) {
        for (; cleared < until.length; cleared++)
          if (until.items[cleared] === OPEN) toggle(tupleOf.items[cleared], step);
        continue;
      }
      const tuple = this.tupleIn(values);
      if ((open.items[tuple] === NONE) === (label === labelOf('add'))) toggle(tuple, step);
    }
  }

  private tupleIn(values: Int32Array): number {
    const { prefixes, open } = this;
    const { registers } = this.shown;
    let node = 0;
    for (let column = 0; column < registers.length; column++) {
      const [prefix, element] = [node, values[registers[column]]];
      if ((node = prefixes.get(prefix, element)) !== ABSENT) continue;
      prefixes.add(
        prefix,
        element,
        (node = column < registers.length - 1 ? ++this.prefixCount : open.length),
      );
    }
    if (node < open.length) return node;
    for (const register of registers) this.elements.push(values[register]);
    open.push(NONE);
    return node;
  }

  /** Ends the tuple's open spell, or begins one. */
  private toggle(tuple: number, step: number): void {
    const spell = this.open.items[tuple];
    this.open.items[tuple] = spell === NONE ? this.from.length : NONE;
    if (spell !== NONE) return void (this.until.items[spell] = step);
    this.tupleOf.push(tuple);
    this.from.push(step);
    this.until.push(OPEN);
  }

  private nameOf(element: number): ElementName {
    return (this.names[element] ??= this.run.nameOf(element));
  }
}

function labelName(name: ElementName): string {
  return typeof name === 'string' ? name : name.label;
}
