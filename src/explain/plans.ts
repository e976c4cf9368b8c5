/** The plans that a strategy has for a loop, a choice or a test, as lines. */
import type { Site } from '../plan/plan.js';
import { wayText } from '../proofs/rounds.js';
import { type Operation, planListing } from '../query/planner.js';
import { type PlanLine, PlanPrinter, type TestTexts } from '../query/print.js';
import type { WayQuery } from '../query/queries.js';
import type { Saturated } from '../query/rounds.js';
import type { Selection, Strategy } from '../run/strategy.js';

export interface PartPlan {
  /** When it is run, or what for. */
  readonly title: string;
  readonly lines: readonly PlanLine[];
  /** In place of the lines: the title of an earlier plan that has them. */
  readonly sameAs?: string;
}

const QUEUE = 'queue the round';

export interface PlanTexts extends TestTexts {
  /** The rule that a step begins, if that is known. */
  rule(site: Site): string | undefined;
}

export class Plans {
  constructor(
    private readonly strategy: Strategy,
    private readonly texts: PlanTexts,
  ) {}

  /** `canChange` is of all the steps between one round and another. */
  ofRounds({ ways }: Saturated, canChange: Saturated['canChange']): PartPlan[] {
    const rechecks = ways.map(({ query }) => this.lines(query.recheck));
    const isShared = distinct(rechecks).length === 1;
    const plans = ways.flatMap(({ query }, at) => [
      {
        title: `rounds by ${this.texts.rule(query.steps[0].site) ?? wayText(query)}, at first`,
        lines: this.lines(query.listing, QUEUE),
      },
      ...distinct(
        query.versions
          .filter(({ set, isAdded }) => canChange(set, isAdded))
          .map(({ set, row, isAdded, isExact, listing }) => {
            const printer = new PlanPrinter(listing(), this.texts, row);
            const tuple = printer.atom({ relation: { kind: 'table', set }, terms: row });
            const lines = printer.lines(isExact ? QUEUE : `${QUEUE}, to be tested in full`);
            return { title: `when ${tuple} is ${isAdded ? 'added' : 'removed'}`, lines };
          }),
      ),
      ...(isShared ? [] : [{ title: 'before such a round', lines: rechecks[at] }]),
    ]);
    return isShared ? [...plans, { title: 'before each round', lines: rechecks[0] }] : plans;
  }

  ofTest(queries: Iterable<WayQuery>): PartPlan[] {
    return distinct(
      [...queries].map(({ site, test }) => ({ title: `by ${site.action}`, lines: this.lines(test) })),
    );
  }

  /** `selectionAt` says where the run takes one value for all. */
  ofChoices(sites: readonly Site[], selectionAt: (site: Site) => Selection | null): PartPlan[] {
    const choosing = sites.filter(({ choices }) => choices > 0);
    const selected = new Set(
      choosing.flatMap(
        (site) =>
          selectionAt(site)
            ?.opening.steps.slice(1)
            .map((it) => it.site) ?? [],
      ),
    );
    const plans = choosing
      .filter((site) => !selected.has(site))
      .flatMap((site) => {
        const selection = selectionAt(site);
        if (selection) return this.ofSelection(selection);
        const lines = this.candidates(site, true);
        return lines.length > 0 ? { title: `${site.action} tries`, lines } : [];
      });
    return distinct(plans);
  }

  private ofSelection({ technique, opening, query, fewestIn }: Selection): PartPlan {
    const key = fewestIn ? 'the key with the fewest rounds' : 'any one key';
    return {
      title: `${wayText(opening)} takes ${technique === 'symmetricChoices' ? 'any one value' : key}`,
      lines: query
        ? this.lines(query.test)
        : opening.steps.flatMap(({ site }) => this.candidates(site, false)),
    };
  }

  /** A head that nothing reads again takes its first value, and needs no plan. */
  private candidates(site: Site, looksFar: boolean): PlanLine[] {
    const { isLive } = this.strategy.liveness.of(site.target);
    return site.rules.flatMap(({ kind, head, source }, level): PlanLine[] => {
      if (kind !== 'choice' || !isLive[head]) return [];
      const query = this.strategy.ofChoice(site, level, looksFar);
      if (query) {
        const { goals, context, variable } = query.quantifier;
        return this.lines({
          kind: 'all',
          parts: [query.precondition, planListing(goals, context, [variable], false)],
        });
      }
      const isFree = !source.body.some(({ variables }) => variables.includes(source.variable));
      const text = `for each ${source.head} ${isFree ? 'in the domain' : 'that its rule allows'}`;
      return [{ depth: 0, text, ...(isFree && { scansDomain: true }) }];
    });
  }

  private lines(operation: Operation, emitted?: string): PlanLine[] {
    return new PlanPrinter(operation, this.texts).lines(emitted);
  }
}

function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
