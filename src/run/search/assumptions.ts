import type { ChoiceStyle } from '../choice/chooser.js';

/** Which promises a run has taken at their word. A promise only ever hides runs, so only a "no" can rest on one. */
export class Assumptions {
  /** Grows whenever a search may have missed a run because of a promise. */
  doubts = 0;
  private readonly used = new Set<string>();
  private readonly usedInTests = new Set<string>();
  private readonly behindTests = new Set<string>();

  constructor(readonly style: ChoiceStyle) {}

  noteUse(promise: string, isInTest: boolean): void {
    this.doubts++;
    (isInTest ? this.usedInTests : this.used).add(promise);
  }

  /** A configuration is known to reject, perhaps from a test that kept a promise. */
  noteRejection(): void {
    if (this.usedInTests.size > 0) this.doubts++;
  }

  noteFailedTest(): void {
    for (const promise of this.usedInTests) this.behindTests.add(promise);
  }

  /** The promises on which the verdict rests. */
  behind(verdict: string): string[] {
    return [...new Set([...(verdict === 'reject' ? this.used : []), ...this.behindTests])];
  }
}
