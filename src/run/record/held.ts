import type { Vocabulary } from '../../core/vocabulary.js';
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import { EMPTY, type ElementName } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import { InputError } from '../../support/errors.js';
import { IntStack } from '../../support/int-stack.js';
import { nearestName } from '../../support/suggest.js';
import { quoted } from '../../support/wording.js';
import type { RecordedRun } from './recorded-run.js';
import type { Run } from './result.js';

const REGISTERS_LISTED = 12;

/** The registers of these names, by number. */
export function registersNamed(names: readonly string[], { registers }: Vocabulary): number[] {
  if (names.length === 0) throw new InputError('--show needs at least one register');
  return names.map((name) => {
    if (registers.includes(name)) return registers.indexOf(name);
    const nearest = nearestName(name, registers);
    const listed = registers.slice(0, REGISTERS_LISTED).join(', ');
    const all = `its registers are ${listed}${registers.length > REGISTERS_LISTED ? ', …' : ''}`;
    const hint = nearest ? `did you mean ${nearest}?` : registers.length > 0 ? all : 'it has none';
    throw new InputError(`--show: the program has no register ${quoted(name)}`, undefined, hint);
  });
}

/**
 * The tuples that some registers held together during a run, each once, in order of first appearance, and without
 * those in which a register is empty. One pass over the run, and a few integers for each tuple.
 */
export class HeldTuples {
  private readonly run: RecordedRun;
  private readonly elements: IntStack;
  private readonly steps: IntStack;

  /** `run` must be the engine's own, and no copy, so that an element has one number. */
  constructor(
    run: Run,
    private readonly registers: readonly number[],
    private readonly budget: Budget,
  ) {
    this.run = run as RecordedRun;
    this.elements = new IntStack(budget);
    this.steps = new IntStack(budget);
    // A trie: from a prefix of a tuple and its next element to the longer prefix.
    const prefixes = new PairTable(budget);
    let count = 0;
    for (let step = 1; step <= run.length; step++) {
      budget.tick();
      const values = this.run.valuesAfter(step);
      if (registers.some((register) => values[register] === EMPTY)) continue;
      const known = count;
      let prefix = 0;
      for (const register of registers) {
        const longer = prefixes.get(prefix, values[register]);
        if (longer === ABSENT) prefixes.add(prefix, values[register], ++count);
        prefix = longer === ABSENT ? count : longer;
      }
      if (count === known) continue;
      for (const register of registers) this.elements.push(values[register]);
      this.steps.push(step);
    }
  }

  /** For each tuple, how many steps had been made when it was first held. */
  get firstSteps(): Int32Array {
    return this.steps.items.subarray(0, this.steps.length);
  }

  tuples(from = 0, to = this.steps.length): ElementName[][] {
    const { registers, elements, run, budget } = this;
    // Tuples share their names, which would otherwise take most of the memory.
    const names: ElementName[] = [];
    return Array.from({ length: to - from }, (_, at) => {
      budget.tick();
      return registers.map((_, column) => {
        const element = elements.items[(from + at) * registers.length + column];
        return (names[element] ??= run.nameOf(element));
      });
    });
  }
}
