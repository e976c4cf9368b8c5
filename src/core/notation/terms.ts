/** The terms for `rules` and `stages`, and for a module or a proposition that is more than a conjunctive query. */
import type { Span } from '../../syntax/source.js';
import { type RuleSyntax, atomsIn } from '../../syntax/tree.js';
import { type Module, actualIn, instantiate, isConjunctive } from '../modules.js';
import { isInStd } from '../std.js';
import { OPERATORS } from '../sugar.js';
import type { PendingTerm } from '../term-builder.js';
import { noteLoop, noteTerm } from '../term-places.js';
import type { Action } from '../vocabulary.js';
import { Bodies } from './bodies.js';
import { type Atom, type Literal, LiteralReader, bodyText, literalText } from '../rules/literals.js';
import { type Steps, ruleFor } from './steps.js';
import { strataOf } from '../rules/strata.js';

interface Clause {
  readonly head: Atom;
  readonly body: readonly Literal[];
  readonly span: Span;
}

/** An error that only the arguments cause is placed at `use`. */
export function termOf(module: Module, given: readonly string[], steps: Steps, use: () => Span): PendingTerm {
  const actual = actualIn(module, given);
  const placed = (span: Span): Span => (isInStd(span.source) ? use() : span);
  const read = ({ head, body }: RuleSyntax): Clause => {
    const reader = new LiteralReader(actual);
    return { head: reader.atom(head), body: reader.body(body), span: placed(head.relation) };
  };
  const { kind, name, rules = [], body = [] } = module;
  if (kind === 'proposition') return new Bodies(steps).test(new LiteralReader(actual).body(body), new Map());
  if (kind === 'stages') return stages(rules.map(read), placed(name), steps);
  if (kind === 'action') {
    const tested = rules.filter((rule) => !isConjunctive(rule.body, (it) => steps.isRelation(actual(it))));
    return action(
      instantiate(module, given, use),
      rules.map((rule) => (tested.includes(rule) ? read(rule) : null)),
      new Set(tested.flatMap((rule) => atomsIn(rule.body)).map(({ relation }) => actual(relation))),
      steps,
    );
  }
  const strata = strataOf(rules, actual, use).map((stratum) => stratum.map(read));
  return steps.inTurn(
    steps.idle(),
    ...strata.map((stratum) => saturation(roundOf(stratum, steps), stratum[0].span, steps)),
  );
}

/** The step after the loop shows its last tuple, and keeps its head apart from that of the next. */
function saturation(round: PendingTerm, span: Span, steps: Steps): PendingTerm {
  const loop = steps.make.iterate(round);
  noteLoop(loop.settled, span);
  return steps.inTurn(loop, steps.idle());
}

/** Adds one tuple that follows by some rule, and that its head lacks: to the head, or to the relation in `into`. */
function roundOf(clauses: readonly Clause[], steps: Steps, into?: ReadonlyMap<string, string>): PendingTerm {
  const rounds = clauses.map(({ head, body, span }) => {
    const bodies = new Bodies(steps);
    const { step, scope } = bodies.choose([...new Set(head.variables)], body, new Map());
    const registers = head.variables.map((variable) => scope.get(variable)!);
    const spread = steps.spread(registers, []);
    const target = into?.get(head.relation) ?? head.relation;
    const isNew = [...new Set([head.relation, target])].map((relation) =>
      steps.make.not(steps.has(relation, registers.length, spread.registers)),
    );
    const added = steps.change('add', target, spread.registers.slice(0, registers.length));
    const round = steps.inTurn(step, spread.step, ...isNew, bodies.test(body, scope), added);
    noteTerm(round.settled, span);
    return steps.named(round, `${literalText(head)} <- ${bodyText(body)}`.trimEnd());
  });
  return rounds.reduce((earlier, round) => steps.make.or(earlier, round));
}

/** Each stage collects its tuples apart, while the heads stand still, and then adds them. */
function stages(clauses: readonly Clause[], span: Span, steps: Steps): PendingTerm {
  if (clauses.length === 0) return steps.idle();
  const heads = [...new Map(clauses.map(({ head }) => [head.relation, head])).values()];
  const apart = heads.map(({ relation, variables }) => steps.declareNewTuples(relation, variables.length));
  const collect = roundOf(
    clauses,
    steps,
    new Map(heads.map(({ relation }, at) => [relation, apart[at].name])),
  );
  // A repeated variable gives way to an anonymous one, whose name no `_` has.
  const copies = heads.map((written, at): Clause => {
    const head = {
      ...written,
      variables: written.variables.map((it, column, all) => (all.indexOf(it) === column ? it : `0${column}`)),
    };
    return { head, body: [{ ...head, relation: apart[at].name }], span };
  });
  const stage = steps.inTurn(
    saturation(collect, clauses[0].span, steps),
    saturation(roundOf(copies, steps), span, steps),
  );
  const loop = OPERATORS.while(steps.make, steps.make.test(collect), stage);
  noteLoop(loop.settled, span);
  const emptied = apart.filter(({ canShrink }) => canShrink).map((it) => it.name);
  return steps.inTurn(emptied.length > 0 ? steps.clearAll(emptied) : steps.idle(), loop, steps.idle());
}

/**
 * `clauses` has those of its rules that a step cannot hold, and `read` what they read. Each chooses freely, and is
 * tested afterwards. That is one step if the tests read no head. If not, the values wait in other registers, since
 * all rules read the old state.
 */
function action(
  { name, rules = [] }: Action,
  clauses: readonly (Clause | null)[],
  read: ReadonlySet<string>,
  steps: Steps,
): PendingTerm {
  const bodies = new Bodies(steps);
  const ranges = clauses.map(
    (clause) => clause && bodies.rangeOf(clause.head.variables[0], clause.body, new Map()),
  );
  if (rules.every(({ head }, at) => !read.has(head) && (ranges[at]?.sources.length ?? 1) === 1)) {
    const step = steps.step(
      name,
      rules.map((rule, at) => (ranges[at] ? ruleFor(rule.head, ranges[at].sources[0]) : rule)),
    );
    steps.dependOnLabels(
      step,
      ranges.flatMap((range) => range?.columns ?? []),
    );
    const tests = clauses.flatMap((it) =>
      it ? bodies.test(it.body, new Map([[it.head.variables[0], it.head.relation]])) : [],
    );
    return steps.inTurn(step, ...tests);
  }
  const waiting = new Map<string, string>();
  const choices: PendingTerm[] = [];
  const copies = clauses.map((clause, at) => {
    if (!clause) return rules[at];
    const [variable] = clause.head.variables;
    const { step, scope } = bodies.choose([variable], clause.body, waiting);
    choices.push(step, bodies.test(clause.body, scope));
    waiting.set(`rule ${at}`, scope.get(variable)!);
    return ruleFor(rules[at].head, scope.get(variable)!);
  });
  return steps.inTurn(...choices, steps.step(name, copies));
}
