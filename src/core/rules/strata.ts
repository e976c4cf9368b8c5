/** Stratification (Apt, Blair and Walker, 1988): the strongly connected components of what depends on what. */
import { components, reachable } from '../../support/graph.js';
import { type Span, errorAt } from '../../syntax/source.js';
import { type LiteralSyntax, type Name, type RuleSyntax, bodiesIn } from '../../syntax/tree.js';

const LONGEST_CYCLE_SHOWN = 8;

interface Dependency {
  readonly on: Name;
  /** Set if more tuples there may mean fewer here. */
  readonly through?: 'not' | 'count';
}

/**
 * The rules in groups, each after those that it reads. Refuses a group that is not monotone in its own heads, at `use`
 * if only the arguments make it so.
 */
export function strataOf(
  rules: readonly RuleSyntax[],
  actual: (relation: Name) => string,
  use?: () => Span,
): RuleSyntax[][] {
  const heads = [...new Set(rules.map(({ head }) => actual(head.relation)))];
  const numbers = new Map(heads.map((name, at) => [name, at]));
  const numberOf = (name: Name): number => numbers.get(actual(name)) ?? -1;
  const dependencies = heads.map((): Dependency[] => []);
  for (const { head, body } of rules)
    for (const it of dependenciesOf(body))
      if (numberOf(it.on) >= 0) dependencies[numberOf(head.relation)].push(it);
  const targets = (head: number): number[] => dependencies[head].map(({ on }) => numberOf(on));

  const strata = components(heads.keys(), targets);
  const stratumOf = new Map(strata.flatMap((stratum, at) => stratum.map((head) => [head, at])));
  for (const head of heads.keys()) {
    const bad = dependencies[head].find(
      ({ on, through }) => through && stratumOf.get(numberOf(on)) === stratumOf.get(head),
    );
    if (!bad) continue;
    const cycle = [head, ...path(numberOf(bad.on), head, targets)].map((at) => heads[at]);
    if (cycle.length > LONGEST_CYCLE_SHOWN) cycle.splice(LONGEST_CYCLE_SHOWN - 1, Infinity, '…', heads[head]);
    throw errorAt(
      use?.() ?? bad.on,
      `'${heads[head]}' depends on itself through '${bad.through}': ${cycle.join(' <- ')}`,
      "such rules have no least fixed point; write 'stages' in place of 'rules' to add what follows stage by stage",
    );
  }
  const groups = strata.map((): RuleSyntax[] => []);
  for (const rule of rules) groups[stratumOf.get(numberOf(rule.head.relation))!].push(rule);
  return groups;
}

function dependenciesOf(body: readonly LiteralSyntax[], through?: Dependency['through']): Dependency[] {
  return body.flatMap((literal) => {
    if (literal.kind === 'atom') return { on: literal.relation, through };
    const inner = literal.kind === 'sizes' || through === 'count' ? 'count' : through ? undefined : 'not';
    return bodiesIn(literal).flatMap((it) => dependenciesOf(it, inner));
  });
}

function path(from: number, to: number, targets: (head: number) => number[]): number[] {
  const before = new Map([[from, from]]);
  reachable([from], (head) => targets(head).filter((next) => !before.has(next) && before.set(next, head)));
  const found = [to];
  while (found[0] !== from) found.unshift(before.get(found[0])!);
  return found;
}
