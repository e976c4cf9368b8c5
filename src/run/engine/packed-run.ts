import { EMPTY, type ElementName, type World } from '../../structures/world.js';
import { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import type { Run, Step } from '../result.js';
import type { Plan, Site } from './plan.js';
import { Trail } from './trail.js';

/** A run as a few integers a step, which grows and shrinks with a search. */
export class PackedRun implements Run {
  /** For each step, its site and then what it wrote. */
  private readonly data: IntStack;
  private readonly starts: IntStack;
  /** Where `registers` last stopped, with the trail's mark at each node above. */
  private cursor: { stepsMade: number; trail: Trail; marks: number[] } | null = null;

  constructor(
    private readonly plan: Plan,
    private readonly world: World,
  ) {
    this.data = new IntStack(world.budget);
    this.starts = new IntStack(world.budget);
  }

  get length(): number {
    return this.starts.length;
  }

  /** `registers` are those after the step. */
  push({ id, rules }: Site, registers: ArrayLike<number>): void {
    this.starts.push(this.data.length);
    this.data.push(id);
    for (let at = 0; at < rules.length; at++) this.data.push(registers[rules[at].head]);
  }

  /** `values` are in the order of the site's rules. */
  pushWritten({ id }: Site, values: readonly number[]): void {
    this.starts.push(this.data.length);
    this.data.push(id);
    for (const value of values) this.data.push(value);
  }

  truncate(length: number): void {
    if (length >= this.starts.length) return;
    this.data.length = this.starts.items[length];
    this.starts.length = length;
  }

  step(index: number): Step {
    if (!(index >= 0 && index < this.length)) throw new RangeError(`the run has no step ${index}`);
    const { world } = this;
    const { sites } = this.plan;
    const start = this.starts.items[index];
    const { isBack, action, rules, source, transition, target } = sites[this.data.items[start]];
    const writes = new Map(
      rules.map(({ head }, at) => [
        world.vocabulary.registers[head],
        world.nameOf(this.data.items[start + 1 + at]),
      ]),
    );
    return { direction: isBack ? 'back' : 'forward', action, writes, source, transition, target };
  }

  registers(stepsMade: number): ReadonlyMap<string, ElementName> {
    if (!(stepsMade >= 0 && stepsMade <= this.length))
      throw new RangeError(`the run has no step ${stepsMade}`);
    const { world } = this;
    const { sites, movesBack } = this.plan;
    if (!this.cursor || this.cursor.stepsMade > stepsMade) {
      this.cursor = { stepsMade: 0, trail: new Trail(world.emptyRegisters(), new Budget()), marks: [] };
    }
    const { cursor } = this;
    const { trail, marks } = cursor;
    for (const { items } = this.data; cursor.stepsMade < stepsMade; cursor.stepsMade++) {
      const start = this.starts.items[cursor.stepsMade];
      const { isBack, rules } = sites[items[start]];
      if (isBack) trail.undoTo(marks.pop()!);
      else if (movesBack) marks.push(trail.mark());
      else trail.forget();
      for (let at = 0; at < rules.length; at++) trail.write(rules[at].head, items[start + 1 + at]);
    }
    const held = [...trail.cells.entries()].filter(([, element]) => element !== EMPTY);
    return new Map(
      held.map(([register, element]) => [world.vocabulary.registers[register], world.nameOf(element)]),
    );
  }

  *[Symbol.iterator](): Iterator<Step> {
    for (let index = 0; index < this.length; index++) yield this.step(index);
  }
}
