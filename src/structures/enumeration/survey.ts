import type { Budget } from '../../support/budget.js';
import { InputError } from '../../support/errors.js';
import { counted } from '../../support/wording.js';
import type { Structure } from '../structure.js';
import { type RangingInput, estimatedStructures, structuresOfSize } from './small-structures.js';

/** Without `upTo`, a survey stops before the size that has more structures than this, or at this many elements. */
const DEFAULT_STRUCTURES = 10_000;
const DEFAULT_MAX_SIZE = 6;
const MAX_STRUCTURES = 1_000_000;
const WORK_PER_STRUCTURE = 200;

/** Goes through the structures over some inputs, up to isomorphism, the smallest first. */
export class Survey {
  readonly upTo: number;
  /** The size up to which there are few structures. */
  readonly quickSize: number;
  /** Every structure of this many elements or fewer has been seen. */
  size = -1;
  /** How many structures those are. */
  covered = 0;
  private seen = 0;

  constructor(
    private readonly inputs: readonly RangingInput[],
    upTo: number | undefined,
    private readonly budget: Budget,
  ) {
    if (upTo !== undefined && !(Number.isSafeInteger(upTo) && upTo >= 0)) {
      throw new InputError(`upTo must be a whole number, 0 or more, not ${upTo}`);
    }
    let size = 0;
    while (size < DEFAULT_MAX_SIZE && estimatedStructures(inputs, size + 1) <= DEFAULT_STRUCTURES) size++;
    this.quickSize = size;
    this.upTo = upTo ?? Math.max(size, 1);
  }

  /** What `inspect` says of the first structure that it says anything of. A later call goes on at the next size. */
  find<T>(inspect: (structure: Structure) => T | null, upTo = this.upTo): T | null {
    for (; this.size < Math.min(upTo, this.upTo); this.size++) {
      for (const structure of structuresOfSize(this.inputs, this.size + 1, this.budget)) {
        this.budget.countStates('going through structures', this.seen + 1, MAX_STRUCTURES);
        this.budget.tick(WORK_PER_STRUCTURE + structure.domain.size);
        const found = inspect(structure);
        if (found) return found;
        this.seen++;
      }
      this.covered = this.seen;
    }
    return null;
  }

  /** What has been seen, to follow "on", once at least one size is complete. With `isWhole`, only those sizes. */
  coverage({ isWhole = false } = {}): string {
    const kind = this.inputs.some(({ isSymmetric }) => isSymmetric) ? 'undirected structure' : 'structure';
    const whole = `every ${kind} of up to ${counted(this.size, 'element')}`;
    const partly = this.seen - this.covered;
    const beyond =
      partly > 0 && !isWhole
        ? `, and on ${counted(partly, 'structure')} of ${counted(this.size + 1, 'element')}`
        : '';
    return `${whole} (${counted(this.covered, 'structure')}, up to isomorphism)${beyond}`;
  }
}
