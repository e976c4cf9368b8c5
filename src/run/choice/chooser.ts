import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import type { Answers } from '../../structures/query.js';
import type { Random } from '../../support/random.js';
import type { Machine } from '../machine/machine.js';
import { Symmetry } from '../symmetry/symmetry.js';
import { CandidateFilter } from './candidate-filter.js';
import { type Context, type Contexts, contextsOf } from './contexts.js';

/** Puts the more promising values for a site's last head first, and leaves out the hopeless. */
export interface Guide {
  order(site: Site, candidates: Answers): Answers;
}

/** How choices are made. By default, in whatever order is quickest. */
export interface ChoiceStyle {
  readonly inDomainOrder?: boolean;
  readonly random?: Random;
  readonly guide?: Guide;
  /** Asking for another child means that the last one failed, which an agenda may then remember. */
  readonly learns?: boolean;
  /** Every child must be accounted for, in some `weight`. */
  readonly counts?: boolean;
  /** All children are listed before any is explored, so the work of listing them is as good as done. */
  readonly listsAll?: boolean;
  /** What to keep at every node, in place of what is live in each state. */
  readonly live?: Live;
}

/** One head of the module of one site. */
export interface ChoicePoint {
  /** Negative, as the beginning of a context. */
  readonly id: number;
  readonly filter: CandidateFilter | null;
  readonly context: Context | null;
  /** Symmetry has helped here, so it is worth asking for at once. */
  hasTwins: boolean;
  /** Whether its candidates last fell into so few classes that trying one of each beat an agenda, if that is known. */
  hasFewClasses: boolean | undefined;
  /** How often it has begun by putting a long row of candidates to sleep, as it does in a new context. */
  longFirstScans: number;
}

/** What all the choices of one run share. */
export class Chooser {
  readonly symmetry: Symmetry | null;
  readonly contexts: Contexts;
  private readonly points: ChoicePoint[][] = [];
  private pointCount = 0;

  /** With `isGreedy`, a child that ends a round is of use whatever follows. */
  constructor(
    readonly machine: Machine,
    private readonly isGreedy: boolean,
  ) {
    this.symmetry = machine.optimisations.symmetry ? new Symmetry(machine) : null;
    this.contexts = contextsOf(machine.plan, machine.liveness);
  }

  point(site: Site, level: number): ChoicePoint {
    return ((this.points[site.id] ??= [])[level] ??= this.newPoint(site, level));
  }

  private newPoint(site: Site, level: number): ChoicePoint {
    const { machine } = this;
    const { plan, optimisations } = machine;
    const goesOn = plan.goesOn(plan.states[site.target]);
    const wanted = this.isGreedy ? plan.bdd.or(goesOn, site.round) : goesOn;
    return {
      id: -++this.pointCount,
      filter: optimisations.filters ? new CandidateFilter(machine, site, level, wanted) : null,
      context: optimisations.agendas ? this.contexts.of(site, level) : null,
      hasTwins: false,
      hasFewClasses: undefined,
      longFirstScans: 0,
    };
  }
}
