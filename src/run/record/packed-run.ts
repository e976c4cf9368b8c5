import type { Plan, Site } from '../../plan/plan.js';
import type { World } from '../../structures/world.js';
import { IntStack } from '../../support/int-stack.js';
import { RecordedRun } from './recorded-run.js';
import type { Run } from './result.js';

/** Some steps that write values from one list: for each, its site, and where in the list its values are. */
export interface Template {
  readonly valueCount: number;
  readonly steps: readonly { readonly site: Site; readonly places: readonly number[] }[];
}

/** A run as a few integers a step, or a round, which grows and shrinks with a search. */
export class PackedRun {
  /** For each entry, a site and what its step wrote, or the complement of a template's number and its values. */
  private readonly data: IntStack;
  private readonly starts: IntStack;
  private readonly templates: Template[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly world: World,
  ) {
    this.data = new IntStack(world.budget);
    this.starts = new IntStack(world.budget);
  }

  /** The number of entries, which is that of the steps unless there are templates. */
  get length(): number {
    return this.starts.length;
  }

  /** `registers` are those after the step. */
  push({ id, rules }: Site, registers: ArrayLike<number>): void {
    this.begin(id);
    for (let at = 0; at < rules.length; at++) this.data.push(registers[rules[at].head]);
  }

  /** `values` are in the order of the site's rules. */
  pushWritten({ id }: Site, values: readonly number[]): void {
    this.begin(id);
    for (const value of values) this.data.push(value);
  }

  /** Returns a function that adds the template, with the values at these positions. */
  recorder(template: Template, values: Int32Array, positions: readonly number[]): () => void {
    const kind = ~(this.templates.push(template) - 1);
    return () => {
      this.begin(kind);
      for (let at = 0; at < positions.length; at++) this.data.push(values[positions[at]]);
    };
  }

  truncate(length: number): void {
    if (length >= this.starts.length) return;
    this.data.length = this.starts.items[length];
    this.starts.length = length;
  }

  /** The run as a result. It shares these integers, so nothing may be pushed afterwards. */
  recorded(): Run {
    const { plan, world, data, starts, templates } = this;
    let length = 0;
    for (let entry = 0; entry < starts.length; entry++) {
      const kind = data.items[starts.items[entry]];
      length += kind < 0 ? templates[~kind].steps.length : 1;
    }
    return new RecordedRun(length, () => {
      const steps = templates.length > 0 ? this.expanded() : this;
      return {
        kinds: plan.sites,
        registers: world.vocabulary.registers,
        movesBack: plan.movesBack,
        nameOf: (element) => world.nameOf(element),
        data: steps.data.items.subarray(0, steps.data.length),
        starts: steps.starts.items.subarray(0, length),
      };
    });
  }

  private begin(kind: number): void {
    this.starts.push(this.data.length);
    this.data.push(kind);
  }

  private expanded(): PackedRun {
    const { items, length } = this.data;
    const steps = new PackedRun(this.plan, this.world);
    for (let at = 0; at < length;) {
      const kind = items[at++];
      if (kind >= 0) {
        steps.begin(kind);
        for (let left = this.plan.sites[kind].rules.length; left > 0; left--) steps.data.push(items[at++]);
        continue;
      }
      for (const { site, places } of this.templates[~kind].steps) {
        steps.begin(site.id);
        for (const place of places) steps.data.push(items[at + place]);
      }
      at += this.templates[~kind].valueCount;
    }
    return steps;
  }
}
