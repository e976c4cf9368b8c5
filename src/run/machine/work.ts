import type { Plan } from '../../plan/plan.js';
import type { Budget } from '../../support/budget.js';
import type { Technique } from './optimisations.js';

export type Cache = 'agendas' | 'results' | 'partitions';

/** What one run has done so far. */
export class Work {
  /** The steps tried, by which a costly technique is judged to be due, and the values that queries have read. */
  steps = 0;
  rows = 0;
  /** The same by site. A query counts for the step that it begins with. */
  readonly stepsAt: Float64Array;
  readonly rowsAt: Float64Array;
  /** How often each technique took effect, and each cache was emptied. */
  readonly uses: Record<Technique | 'counting', number> = {
    counting: 0,
    deadRegisters: 0,
    rememberLookArounds: 0,
    tupleSets: 0,
    queries: 0,
    agendas: 0,
    saturation: 0,
    confluentLoops: 0,
    keyedLoops: 0,
    swappableLoops: 0,
    symmetricChoices: 0,
    symmetry: 0,
    relaxation: 0,
  };
  readonly emptied: Record<Cache, number> = { agendas: 0, results: 0, partitions: 0 };

  constructor(
    { sites }: Plan,
    private readonly budget: Budget,
  ) {
    this.stepsAt = new Float64Array(sites.length);
    this.rowsAt = new Float64Array(sites.length);
  }

  step(site: number): void {
    this.steps++;
    this.stepsAt[site]++;
    this.budget.tick();
  }

  read(site: number, rows: number): void {
    this.rows += rows;
    this.rowsAt[site] += rows;
    this.budget.tick(rows);
  }
}
