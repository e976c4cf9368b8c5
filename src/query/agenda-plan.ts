import { type Goal, type GoalTerm, freeIn, junction, literal, negation } from './goal.js';
import { type Operation, type Quantifier, planListing, planTest, wholeScanDepth } from './planner.js';
import { type Version, planVersions } from './versions.js';

const KNOWN = new WeakMap<Quantifier, AgendaPlan>();

export function agendaPlanOf(quantifier: Quantifier, spare: readonly GoalTerm[]): AgendaPlan {
  if (!KNOWN.has(quantifier)) KNOWN.set(quantifier, new AgendaPlan(quantifier, spare));
  return KNOWN.get(quantifier)!;
}

/** What it takes to keep the answers of a quantifier. Each part is planned when it is first needed. */
export class AgendaPlan {
  /**
   * Set if the agendas are better kept for this one, whose context is smaller, as it lacks the goals that only rule out
   * one value. The second of two new elements must differ from the first, and an agenda for each first spares nothing.
   */
  readonly wider: Quantifier | null;
  private readonly planned: {
    check?: Operation;
    candidates?: Operation;
    versions?: Version[];
    simpler?: Quantifier;
  } = {};

  constructor(
    private readonly quantifier: Quantifier,
    private readonly spare: readonly GoalTerm[],
  ) {
    const needed = freeIn(quantifier.goals.filter((goal) => !onlyExcludes(goal)));
    const idle = quantifier.context.filter((term) => !needed.includes(term));
    this.wider =
      idle.length > 0 && !quantifier.isCounted
        ? this.narrowedTo(({ free }) => !free.some((term) => idle.includes(term)))
        : null;
  }

  get check(): Operation {
    const { goals, context, variable } = this.quantifier;
    return (this.planned.check ??= planTest(goals, [...context, variable]));
  }

  /** Emits every answer, and maybe more. */
  get candidates(): Operation {
    const { goals, context, variable } = this.quantifier;
    return (this.planned.candidates ??= planListing(goals, context, [variable], true));
  }

  /** They emit a context and a value. They serve all contexts at once, by a join with those that have agendas. */
  get versions(): readonly Version[] {
    const { goals, context, variable, isCounted } = this.quantifier;
    // To count, the values that have ceased to be answers are needed too.
    const whole = junction('and', goals);
    const changing = isCounted ? [junction('or', [whole, negation(whole)])] : goals;
    const hasAgenda =
      context.length > 0 ? [literal({ kind: 'atom', relation: { kind: 'contexts' }, terms: context })] : [];
    const wanted = [...context, variable];
    return (this.planned.versions ??= planVersions([...hasAgenda, ...changing], {
      bound: [],
      wanted,
      spare: this.spare,
      isLoose: true,
    }));
  }

  /**
   * Where one change can concern every value: the literals that are about the value itself, which no such change
   * affects.
   */
  get simpler(): Quantifier | null {
    const { goals, context, variable } = this.quantifier;
    const isOwn = (goal: Goal): boolean =>
      goal.free.includes(variable) &&
      ((goal.kind === 'atom' && goal.relation.kind !== 'table') ||
        ((goal.kind === 'not' ? goal.body : goal).kind === 'atom' &&
          goal.free.every((it) => it === variable || context.includes(it))));
    const isOfUse =
      !this.quantifier.isCounted &&
      !goals.every(isOwn) &&
      this.versions.some(({ listing }) => wholeScanDepth(listing()) > 0);
    return isOfUse ? (this.planned.simpler ??= this.narrowedTo(isOwn)) : null;
  }

  private narrowedTo(isKept: (goal: Goal) => boolean): Quantifier {
    const { variable, context } = this.quantifier;
    const goals = this.quantifier.goals.filter(isKept);
    return { variable, goals, context: freeIn(goals).filter((term) => context.includes(term)) };
  }
}

function onlyExcludes(goal: Goal): boolean {
  return goal.kind === 'or'
    ? goal.parts.every(onlyExcludes)
    : goal.kind === 'not' && goal.body.kind === 'equal';
}
