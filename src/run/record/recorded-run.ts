import { EMPTY, type ElementName } from '../../structures/world.js';
import type { Run, Step } from './result.js';

/** What the steps by one module over one transition have in common. */
interface StepKind extends Pick<Step, 'action' | 'source' | 'transition' | 'target'> {
  readonly isBack: boolean;
  /** The registers that such a step writes, by number. */
  readonly rules: readonly { readonly head: number }[];
}

interface PackedSteps {
  readonly kinds: readonly StepKind[];
  readonly registers: readonly string[];
  /** False only if no step is a move back. */
  readonly movesBack: boolean;
  /** For each step, the number of its kind and then the elements that it wrote. */
  readonly data: Int32Array;
  /** Where each step begins in `data`. */
  readonly starts: Int32Array;
}

type Recording = PackedSteps & { readonly nameOf: (element: number) => ElementName };

/** What `structuredClone` makes of a run. */
interface ClonedRun {
  readonly packed: PackedSteps & { readonly elements: readonly ElementName[] };
}

type StepJson = Omit<Step, 'writes'> & { readonly writes: Readonly<Record<string, ElementName>> };

/** Where `valuesAfter` last stopped. */
interface Cursor {
  stepsMade: number;
  readonly held: Int32Array;
  /** If the run moves back, the steps forward are kept with what they overwrote. */
  readonly forward: StepKind[];
  readonly overwritten: number[];
}

/** A finished run, in a few integers a step. Its clone is as small, and its JSON is the list of its steps. */
export class RecordedRun implements Run {
  // Private to the language, so that neither a clone nor `console.log` reaches the engine through them.
  readonly #make: () => Recording;
  #made?: Recording;
  #cursor?: Cursor;

  /** `make` is called when a step is first asked for. */
  constructor(
    readonly length: number,
    make: () => Recording,
  ) {
    this.#make = make;
    // Cloning reads an object's own getters, so the elements are named only for a run that is sent somewhere.
    Object.defineProperty(this, 'packed', { enumerable: true, get: this.#packed });
  }

  /** From a run's clone or its JSON. Undefined if the value is neither. */
  static fromCopy(copy: unknown): Run | undefined {
    if (Array.isArray(copy))
      return copy.every(isStepJson) ? new RecordedRun(copy.length, () => pack(copy)) : undefined;
    const { packed } = Object(copy) as Partial<ClonedRun>;
    if (!ArrayBuffer.isView(packed?.starts)) return undefined;
    return new RecordedRun(packed.starts.length, () => ({
      ...packed,
      nameOf: (element) => packed.elements[element],
    }));
  }

  get #recording(): Recording {
    return (this.#made ??= this.#make());
  }

  step(index: number): Step {
    if (!(index >= 0 && index < this.length)) throw new RangeError(`the run has no step ${index}`);
    const { kinds, registers, data, starts, nameOf } = this.#recording;
    const start = starts[index];
    const { isBack, action, rules, source, transition, target } = kinds[data[start]];
    const writes = new Map(rules.map(({ head }, at) => [registers[head], nameOf(data[start + 1 + at])]));
    return { direction: isBack ? 'back' : 'forward', action, writes, source, transition, target };
  }

  registers(stepsMade: number): ReadonlyMap<string, ElementName> {
    const { registers, nameOf } = this.#recording;
    const written = [...this.valuesAfter(stepsMade).entries()].filter(([, element]) => element !== EMPTY);
    return new Map(written.map(([register, element]) => [registers[register], nameOf(element)]));
  }

  get movesBack(): boolean {
    return this.#recording.movesBack;
  }

  /** Far cheaper than the whole step. */
  kindOf(index: number): StepKind {
    const { kinds, data, starts } = this.#recording;
    return kinds[data[starts[index]]];
  }

  nameOf(element: number): ElementName {
    return this.#recording.nameOf(element);
  }

  /** The element of each register, by number. The next call overwrites them. */
  valuesAfter(stepsMade: number): Int32Array {
    if (!(stepsMade >= 0 && stepsMade <= this.length))
      throw new RangeError(`the run has no step ${stepsMade}`);
    const { kinds, registers, movesBack, data, starts } = this.#recording;
    if (!this.#cursor || this.#cursor.stepsMade > stepsMade) {
      const held = new Int32Array(registers.length).fill(EMPTY);
      this.#cursor = { stepsMade: 0, held, overwritten: [], forward: [] };
    }
    const cursor = this.#cursor;
    const { held, overwritten, forward } = cursor;
    for (; cursor.stepsMade < stepsMade; cursor.stepsMade++) {
      const start = starts[cursor.stepsMade];
      const kind = kinds[data[start]];
      const { rules } = kind.isBack ? forward.pop()! : kind;
      if (kind.isBack) {
        for (let at = rules.length - 1; at >= 0; at--) held[rules[at].head] = overwritten.pop()!;
        continue;
      }
      if (movesBack) forward.push(kind);
      for (let at = 0; at < rules.length; at++) {
        if (movesBack) overwritten.push(held[rules[at].head]);
        held[rules[at].head] = data[start + 1 + at];
      }
    }
    return held;
  }

  *[Symbol.iterator](): Iterator<Step> {
    for (let index = 0; index < this.length; index++) yield this.step(index);
  }

  toJSON(): StepJson[] {
    return Array.from(this, (step) => ({ ...step, writes: Object.fromEntries(step.writes) }));
  }

  /** The elements that the run wrote are numbered afresh, since the domain may be far larger. */
  #packed(): ClonedRun['packed'] {
    const { kinds, registers, movesBack, starts, nameOf } = this.#recording;
    const data = this.#recording.data.slice();
    const elements = new Numbering<ElementName>();
    for (const start of starts) {
      for (let at = start + kinds[data[start]].rules.length; at > start; at--) {
        data[at] = elements.numberOf(data[at], () => nameOf(data[at]));
      }
    }
    return {
      kinds: kinds.map(({ isBack, action, rules, source, transition, target }) => {
        return { isBack, action, rules: rules.map(({ head }) => ({ head })), source, transition, target };
      }),
      registers,
      movesBack,
      data,
      starts: starts.slice(),
      elements: elements.values,
    };
  }
}

function isStepJson(step: unknown): step is StepJson {
  const { direction, writes } = Object(step) as StepJson;
  return (direction === 'forward' || direction === 'back') && typeof writes === 'object' && writes !== null;
}

function pack(steps: readonly StepJson[]): Recording {
  const kinds = new Numbering<StepKind>();
  const registers = new Numbering<string>();
  const elements: ElementName[] = [];
  const data: number[] = [];
  const starts = Int32Array.from(steps, ({ direction, writes, ...move }) => {
    const start = data.length;
    const rules = Object.keys(writes).map((name) => ({ head: registers.numberOf(name, () => name) }));
    const kind = { ...move, isBack: direction === 'back', rules };
    data.push(kinds.numberOf(JSON.stringify(kind), () => kind));
    for (const element of Object.values(writes)) data.push(elements.push(element) - 1);
    return start;
  });
  const nameOf = (element: number): ElementName => elements[element];
  return {
    kinds: kinds.values,
    registers: registers.values,
    movesBack: kinds.values.some(({ isBack }) => isBack),
    data: Int32Array.from(data),
    starts,
    nameOf,
  };
}

/** Lists one value for each key, in order of first use. */
class Numbering<Value> {
  readonly values: Value[] = [];
  private readonly numbers = new Map<string | number, number>();

  numberOf(key: string | number, make: () => Value): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.values.push(make()) - 1));
    return number;
  }
}
