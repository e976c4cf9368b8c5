import { Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import { bitsFor, codeBit, codeDiagram } from '../../decision-diagrams/binary-code.js';
import { NO_ELEMENT } from '../../structures/world.js';
import type { SequenceFingerprint } from '../storage/fingerprint.js';
import { type Memory, type Present, matchedValue } from './memory.js';
import { Table } from '../storage/table.js';
import type { NowVariable, UpdateFormula } from '../../plan/update-formula.js';

/** Sets of values of `now` as decision diagrams over the binary digits of each register's element. */
export class NowDiagrams {
  readonly bdd: Bdd;
  /** The number of the table of every element that some diagram has treated specially. */
  readonly mentioned: number;
  private readonly digits: number;
  /** For each block of `digits` variables, its register, or the two whose equality its first one stands for. */
  private readonly blocks: (readonly number[])[] = [];
  private readonly blockNumbers = new Map<string, number>();

  constructor(private readonly present: Present) {
    this.bdd = new Bdd(present.world.budget);
    this.mentioned = present.trail.tables.push(new Table(1, present.world)) - 1;
    this.digits = bitsFor(present.world.universe + 1);
  }

  /** The first variable for these registers. Those asked for first are nearest the root. */
  firstVariable(...registers: number[]): number {
    const key = registers.join();
    if (!this.blockNumbers.has(key)) this.blockNumbers.set(key, this.blocks.push(registers) - 1);
    return this.digits * this.blockNumbers.get(key)!;
  }

  holdsElement(firstVariable: number, element: number): number {
    return element === NO_ELEMENT ? FALSE : codeDiagram(this.bdd, element + 1, this.digits, firstVariable);
  }

  /** The diagram for the case that the block's register holds `element`. Quick if the block is near the root. */
  given(diagram: number, firstVariable: number, element: number): number {
    const { bdd } = this;
    const done = new Map<number, number>();
    const visit = (node: number): number => {
      const variable = bdd.variableOf(node);
      const digit = variable - firstVariable;
      if (digit >= this.digits) return node;
      if (digit >= 0) return visit(this.digit(element, digit) ? bdd.high(node) : bdd.low(node));
      if (!done.has(node)) done.set(node, bdd.node(variable, visit(bdd.low(node)), visit(bdd.high(node))));
      return done.get(node)!;
    };
    return visit(diagram);
  }

  containsNow(diagram: number): boolean {
    const { registers } = this.present;
    return this.bdd.evaluate(diagram, (variable) => {
      const [one, other] = this.blocks[Math.floor(variable / this.digits)];
      return other === undefined
        ? this.digit(registers[one], variable % this.digits)
        : registers[one] === registers[other];
    });
  }

  private digit(element: number, digit: number): boolean {
    return codeBit(element + 1, this.digits, digit);
  }
}

/** The values of `now` in which one register holds one element. */
type Row = readonly [firstVariable: number, element: number];

/** Any past test with `now`, nested ones included. A step usually takes time logarithmic in the domain. */
export class DiagramTable implements Memory {
  private readonly firstVariables = new Map<NowVariable, number>();

  constructor(
    private readonly update: UpdateFormula,
    private readonly monitor: number,
    readonly diagrams: NowDiagrams,
    private readonly present: Present,
  ) {
    for (const meaning of update.nowVariables.values()) {
      if (meaning.kind === 'match') this.firstVariables.set(meaning, diagrams.firstVariable(meaning.frozen));
      if (meaning.kind === 'same')
        this.firstVariables.set(meaning, diagrams.firstVariable(meaning.frozen, meaning.other));
    }
  }

  holds(): boolean {
    return this.diagrams.containsNow(this.diagramOf(this.monitor));
  }

  prepare(): number {
    const { present, diagrams } = this;
    const guards = present.plan.bdd;
    const done = new Map<string, number>();
    // Where a match holds, only one row of each table counts; combining whole tables would take linear time.
    const visit = (guard: number, rows: readonly Row[]): number => {
      if (guards.isConstant(guard)) return guard;
      const variable = guards.variableOf(guard);
      const [low, high] = [guards.low(guard), guards.high(guard)];
      const meaning = this.update.nowVariables.get(variable);
      if (!meaning) return visit(present.variableHolds(variable) ? high : low, rows);
      const key = `${guard} ${rows.join()}`;
      if (!done.has(key)) {
        const first = this.firstVariables.get(meaning)!;
        const isNewRow = meaning.kind === 'match' && !rows.some(([fixed]) => fixed === first);
        const narrower = isNewRow ? [...rows, [first, matchedValue(meaning, present)] as const] : rows;
        const value = rows.reduce((rest, row) => diagrams.given(rest, ...row), this.valueOf(meaning));
        done.set(key, diagrams.bdd.ite(value, visit(high, narrower), visit(low, rows)));
      }
      return done.get(key)!;
    };
    return visit(this.update.formula, []);
  }

  commit(diagram: number): void {
    if (diagram === this.diagramOf(this.monitor)) return;
    const { present } = this;
    present.trail.write(present.slotOf(this.monitor), diagram);
    for (const meaning of this.firstVariables.keys()) {
      const element = meaning.kind === 'match' ? matchedValue(meaning, present) : NO_ELEMENT;
      if (element >= 0) present.trail.add(this.diagrams.mentioned, Int32Array.of(element), [0]);
    }
  }

  appendTo(fingerprint: SequenceFingerprint): void {
    fingerprint.append(this.diagramOf(this.monitor));
  }

  private diagramOf(monitor: number): number {
    return this.present.trail.slots[this.present.slotOf(monitor)];
  }

  private valueOf(meaning: NowVariable): number {
    if (meaning.kind === 'table') return this.diagramOf(meaning.monitor);
    const first = this.firstVariables.get(meaning)!;
    if (meaning.kind === 'same') return this.diagrams.bdd.variable(first);
    return this.diagrams.holdsElement(first, matchedValue(meaning, this.present));
  }
}
