import type { Condition, Input, Vocabulary } from '../core/vocabulary.js';
import { bindInputs } from '../structures/bind.js';
import { structureFromJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import { EMPTY, type Registers, World } from '../structures/world.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { pointerText } from '../support/json.js';
import type { Path } from './path.js';

/**
 * What holds at each position of one path. A path may be meant for several terms, so it may mention names
 * that this vocabulary lacks. Such a register is one more that no rule writes; other such names go unread.
 */
export class PathWorld {
  readonly length: number;
  readonly world: World;
  private readonly registers: Registers[];

  /** `inputs` are those that will be read. */
  constructor(
    vocabulary: Vocabulary,
    inputs: readonly Input[],
    private readonly path: Path,
    budget: Budget,
    private readonly file?: string,
  ) {
    this.length = path.states.length;
    const registers = new Set(vocabulary.registers);
    const fixed = new Set([
      ...vocabulary.inputs.map(({ name }) => name),
      ...vocabulary.labels.flatMap(({ name, members }) => [name, ...members]),
    ]);
    path.states.forEach((state, position) => {
      for (const name of Object.keys(state.registers ?? {})) {
        if (fixed.has(name))
          throw this.fault(`${name} is an input or a label, not a register`, position, name);
        registers.add(name);
      }
    });
    this.world = new World({ ...vocabulary, registers: [...registers] }, this.structure(inputs), budget);
    budget.reserve(4 * registers.size * this.length);
    const empty = this.world.emptyRegisters();
    this.registers = path.states.map((state, position) =>
      state.registers ? this.readRegisters(position) : empty,
    );
  }

  registersAt(position: number): Registers {
    return this.registers[position];
  }

  /** `now` is the position that a `now` in the condition refers to. */
  holds(condition: Condition, position: number, now = position): boolean {
    if (condition.kind === 'proposition' && !this.world.proposition(condition.name).body) {
      return this.path.states[position].props?.includes(condition.name) ?? false;
    }
    return this.world.test(condition)(this.registers[position], this.registers[now]);
  }

  /** Is there a step into `position`, and is it a step of `action` (null for `any`)? */
  isStep(action: string | null, position: number): boolean {
    if (position <= 0 || position >= this.length) return false;
    if (action === null) return true;
    if (!this.world.action(action).rules) return this.path.states[position].via?.includes(action) ?? false;
    return this.world.isStep(action, this.registers[position - 1], this.registers[position]);
  }

  private structure(inputs: readonly Input[]): Structure {
    const { path, file } = this;
    if (path.structure === undefined && inputs.length > 0) {
      throw new InputError(`the path has no "structure", but the term reads the input ${inputs[0].name}`, {
        file,
      });
    }
    const place = { file, pointer: 'structure' };
    const found = structureFromJson(path.structure === undefined ? {} : path.structure, place);
    try {
      return bindInputs(found, { inputs }, place);
    } catch (error) {
      // The hints there name options that a path does not have.
      throw error instanceof InputError ? new InputError(error.message, error.place) : error;
    }
  }

  private readRegisters(position: number): Registers {
    const registers = this.world.emptyRegisters();
    for (const [name, held] of Object.entries(this.path.states[position].registers!)) {
      const element =
        held === null ? EMPTY : this.world.elementOf(typeof held === 'number' ? String(held) : held);
      if (element === undefined) {
        const hint = this.path.structure
          ? undefined
          : 'give the path a structure, such as "structure": {"domain": 3}';
        throw this.fault(
          `${JSON.stringify(held)} is neither in the domain nor a label`,
          position,
          name,
          hint,
        );
      }
      registers[this.world.registerIndex(name)!] = element;
    }
    return registers;
  }

  private fault(message: string, position: number, register: string, hint?: string): InputError {
    const pointer = pointerText(['states', position, 'registers', register]);
    return new InputError(message, { file: this.file, pointer }, hint);
  }
}
