import type { Registers } from '../../structures/world.js';
import { IntStack } from '../../support/int-stack.js';
import { type Fingerprint, FingerprintTable, SequenceFingerprint } from '../storage/fingerprint.js';
import type { Machine } from '../machine/machine.js';

const MAX_DIRECT_SLOTS = 1 << 24;
const BYTES_PER_HASHED = 32;

/** Numbers the configurations that have no history: a state and its live registers. */
export class ConfigurationIndex {
  /** For each, its state and then its live registers. */
  private readonly data: IntStack;
  private readonly starts: IntStack;
  /** For a state with one live register, its configurations by that register's value: much the quickest. */
  private readonly direct: (Int32Array | null)[] = [];
  private directSlots = 0;
  /** Both hold a configuration's number plus one. */
  private readonly hashed: FingerprintTable;
  private readonly key: SequenceFingerprint;

  constructor(private readonly machine: Machine) {
    this.data = new IntStack(machine.budget);
    this.starts = new IntStack(machine.budget);
    this.key = new SequenceFingerprint(machine.budget);
    this.hashed = new FingerprintTable(machine.budget);
  }

  get size(): number {
    return this.starts.length;
  }

  get bytes(): number {
    return 4 * (this.data.length + this.starts.length) + BYTES_PER_HASHED * this.hashed.size;
  }

  /** -1 if it has no number. */
  find(state: number, registers: Registers): number {
    const live = this.machine.liveness.of(state).registers;
    const slots = this.slotsOf(state, live);
    if (slots) return slots[registers[live[0]] + 1] - 1;
    const entry = this.hashed.find(this.fingerprint(state, live, registers));
    return entry < 0 ? -1 : this.hashed.get(entry) - 1;
  }

  intern(state: number, registers: Registers): number {
    const live = this.machine.liveness.of(state).registers;
    const slots = this.slotsOf(state, live);
    if (slots) return (slots[registers[live[0]] + 1] ||= this.add(state, live, registers)) - 1;
    const entry = this.hashed.intern(this.fingerprint(state, live, registers));
    if (this.hashed.get(entry) === 0) this.hashed.set(entry, this.add(state, live, registers));
    return this.hashed.get(entry) - 1;
  }

  /** Puts a configuration's registers into the machine, and returns its state. */
  load(number: number): number {
    const { items } = this.data;
    const { liveness, trail, registers } = this.machine;
    const start = this.starts.items[number];
    const live = liveness.of(items[start]).registers;
    // A register that is not live may still be copied, where it is known not to be empty.
    for (let register = 0; register < registers.length; register++) registers[register] = 0;
    for (let at = 0; at < live.length; at++) registers[live[at]] = items[start + 1 + at];
    trail.forget();
    return items[start];
  }

  private add(state: number, live: readonly number[], registers: Registers): number {
    this.starts.push(this.data.length);
    this.data.push(state);
    for (let at = 0; at < live.length; at++) this.data.push(registers[live[at]]);
    return this.size;
  }

  private slotsOf(state: number, live: readonly number[]): Int32Array | null {
    if (this.direct[state] === undefined) {
      const length = this.machine.world.universe + 1;
      const fits = live.length === 1 && (this.directSlots += length) <= MAX_DIRECT_SLOTS;
      this.direct[state] = fits ? new Int32Array(length) : null;
    }
    return this.direct[state];
  }

  private fingerprint(state: number, live: readonly number[], registers: Registers): Fingerprint {
    this.key.start(state);
    for (let at = 0; at < live.length; at++) this.key.append(registers[live[at]]);
    return this.key;
  }
}
