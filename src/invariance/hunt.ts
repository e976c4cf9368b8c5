/**
 * Random testing with shrinking (Claessen and Hughes, 2000), for the structures that are too many to go through.
 * What it finds is a witness; that it finds nothing shows nothing. All of it is seeded, and bounded in steps.
 */
import type { RangingInput } from '../structures/enumeration/small-structures.js';
import { attempt } from '../support/allowance.js';
import type { Budget } from '../support/budget.js';
import { seededRandom } from '../support/random.js';
import { type Sample, randomSample, smallerSamples, structureOf } from './random-structures.js';
import type { Witness, WitnessSearch } from './witness.js';

const MAX_SIZE = 14;
const MAX_SAMPLES = 20_000;
const WORK_TO_HUNT = 2_500_000;
const WORK_TO_SHRINK = 700_000;
const WORK_TO_FIND_SMALLER = 500_000;

interface Effort {
  readonly orders: number;
  readonly workToSample: number;
  readonly workToSearch: number;
}

const TO_FIND: Effort = { orders: 4, workToSample: 100_000, workToSearch: 3000 };
const TO_KEEP: Effort = { orders: 16, workToSample: 200_000, workToSearch: 20_000 };

/** The random structures that were tried. */
export interface Hunted {
  readonly structures: number;
  readonly upTo: number;
}

interface Find {
  readonly sample: Sample;
  readonly witness: Witness;
}

/** Among structures of more than `checked` elements. */
export function hunt(
  search: WitnessSearch,
  inputs: readonly RangingInput[],
  checked: number,
  budget: Budget,
): Witness | Hunted {
  const hunter = new Hunter(search, inputs, Math.max(2, checked + 1), budget);
  let best = hunter.find(MAX_SIZE, WORK_TO_HUNT);
  // Shrinking ends at a witness of which no part is one. Another may be smaller still.
  for (let next = best; next; next = hunter.find(best.sample.size - 1, WORK_TO_FIND_SMALLER))
    best = hunter.shrink(next);
  return best?.witness ?? hunter.hunted;
}

class Hunter {
  readonly hunted = { structures: 0, upTo: 0 };
  private readonly random = seededRandom(0);

  constructor(
    private readonly search: WitnessSearch,
    private readonly inputs: readonly RangingInput[],
    private readonly minSize: number,
    private readonly budget: Budget,
  ) {}

  find(maxSize: number, work: number): Find | undefined {
    const { hunted, inputs, minSize, random } = this;
    const sizes = maxSize + 1 - minSize;
    return attempt(this.budget, work, (share) => {
      // With no inputs there is one structure of each size.
      for (let tried = 0; sizes > 0 && tried < (inputs.length > 0 ? MAX_SAMPLES : sizes); tried++) {
        // Each size comes once at first; after that, the small ones come more often, as they take less time.
        const size = minSize + (tried < sizes ? tried : Math.min(random(sizes), random(sizes)));
        const found = this.examine(randomSample(inputs, size, random), TO_FIND, share);
        if (found) return found;
        hunted.structures++;
        hunted.upTo = Math.max(hunted.upTo, size);
      }
      return undefined;
    });
  }

  shrink(found: Find): Find {
    attempt(this.budget, WORK_TO_SHRINK, (share) => {
      for (let samples = smallerSamples(found.sample), next; !(next = samples.next()).done;) {
        const smaller = next.value.size >= this.minSize && this.examine(next.value, TO_KEEP, share);
        if (smaller) samples = smallerSamples((found = smaller).sample);
      }
    });
    return found;
  }

  private examine(
    sample: Sample,
    { orders, workToSample, workToSearch }: Effort,
    budget: Budget,
  ): Find | undefined {
    const { search } = this;
    const structure = structureOf(sample, this.inputs);
    const found =
      attempt(budget, workToSample, (share) => search.bySampling(structure, orders, share)) ??
      attempt(budget, workToSearch, (share) => search.exactly(structure, share).witness);
    const witness = search.preferred(found, budget);
    return witness ? { sample, witness } : undefined;
  }
}
