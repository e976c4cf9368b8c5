import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import type { ChoiceQuery } from '../../query/queries.js';
import type { Answers } from '../../structures/query.js';
import type { Random } from '../../support/random.js';
import type { Machine } from '../machine/machine.js';
import { Agendas, type Procedure } from '../query/agendas.js';
import { Evaluator } from '../query/evaluator.js';
import type { Strategy } from '../strategy.js';
import { Symmetry } from '../symmetry/symmetry.js';

/** Puts the more promising values for a site's last head first, and leaves out the hopeless. */
export interface Guide {
  order(site: Site, candidates: Answers): Answers;
}

/** How choices are made. By default, in whatever order is quickest. */
export interface ChoiceStyle {
  readonly inDomainOrder?: boolean;
  readonly random?: Random;
  readonly guide?: Guide;
  /** Only the guards directly after the step may rule a child out. */
  readonly isNearSighted?: boolean;
  /** Every child must be accounted for, in some `weight`. */
  readonly counts?: boolean;
  /** All children are listed before any is explored, so the work of listing them is as good as done. */
  readonly listsAll?: boolean;
  /** What to keep at every node, in place of what is live in each state. */
  readonly live?: Live;
}

/** The query for one head of the module of one site. */
export class Choice {
  readonly evaluator: Evaluator;
  readonly agendas: Agendas;
  readonly precondition: Procedure;

  constructor(
    machine: Machine,
    private readonly query: ChoiceQuery,
  ) {
    this.evaluator = new Evaluator(machine, query);
    this.agendas = new Agendas(query.quantifier, this.evaluator);
    this.precondition = this.evaluator.compile(query.precondition);
  }

  /** With the earlier heads written. */
  load(parentRegisters: ArrayLike<number> | null): void {
    const { evaluator } = this;
    evaluator.load(parentRegisters ?? undefined);
    for (const { term, head } of this.query.earlier)
      evaluator.values[term.index] = evaluator.machine.registers[head];
  }
}

/** What all the choices of one run share. */
export class Chooser {
  readonly symmetry: Symmetry | null;
  private readonly choices: (Choice | null | undefined)[][] = [];

  constructor(
    readonly machine: Machine,
    readonly strategy: Strategy,
  ) {
    this.symmetry = machine.optimisations.symmetry ? new Symmetry(machine) : null;
  }

  choice(site: Site, level: number, { isNearSighted = false, live }: ChoiceStyle): Choice | null {
    if (live && live.steps.length > 0) return null;
    const known = (this.choices[site.id] ??= []);
    const at = 2 * level + Number(isNearSighted);
    if (known[at] !== undefined) return known[at];
    const query = this.strategy.ofChoice(site, level, !isNearSighted);
    return (known[at] = query && new Choice(this.machine, query));
  }
}
