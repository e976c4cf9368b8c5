import { expect } from '@jest/globals';

/** Counts the runs that an engine leaves undecided, so that a test cannot pass by comparing nothing. */
export class Unknowns {
  private runs = 0;
  private undecided = 0;

  /** Counts the run, and says whether it must be skipped. */
  skips({ verdict }: { verdict: string }): boolean {
    this.runs++;
    this.undecided += Number(verdict === 'unknown');
    return verdict === 'unknown';
  }

  expectFew(share = 0.05): void {
    expect(this.undecided).toBeLessThan(share * this.runs);
  }
}
