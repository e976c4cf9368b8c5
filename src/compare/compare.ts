import type { AlternatingAutomaton } from '../automata/alternating.js';
import { type Automaton, compile } from '../automata/automaton.js';
import { usageOf } from '../automata/usage.js';
import type { Program } from '../core/term.js';
import { acceptsPath } from '../paths/accepts.js';
import { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { remark } from '../support/allowance.js';
import type { CompareOptions, Comparison, Finding, Side, Sides, TransitionSystem } from './comparison.js';
import { explain } from './counterexample/explain.js';
import { combine } from './abstraction/combined.js';
import { compareAbstractOnPaths, compareOnPaths } from './methods/on-paths.js';
import { compareOnStructures } from './methods/on-structures.js';
import { compareOnTrees } from './methods/on-trees.js';
import type { Operands, Outcome, Question } from './question.js';
import { readBack } from '../automata/read-back.js';
import { ModelChecker, endsOf } from './counterexample/model-checker.js';
import { asPath } from './counterexample/partial-model.js';
import { claimText, unproved } from './unknown.js';

/** A few hundredths of a second. */
const REMARK_WORK = 150_000;
const MAX_STATES_FOR_REMARK = 1000;

/**
 * Compares two terms, or compiled automata. `equal` and `subset` rest on a proof, and `different` on a
 * counterexample that has been run on both. Throws `LimitError`.
 */
export function compare(
  left: Program | Automaton,
  right: Program | Automaton,
  options: CompareOptions = {},
  budget = new Budget(options),
): Comparison {
  const { on = 'paths', subset = false, upTo } = options;
  const operands = operandsOf({ left, right }, on, budget);
  const { given, automata } = operands;
  if (on === 'trees') return { on, ...onTrees(operands, { on, subset, upTo }, budget) };
  if (on === 'structures') {
    const runners = both(given, (automaton) => compile(automaton, '2dfa', budget));
    return { on, ...compareOnStructures(automata, runners, { on, subset, upTo }, budget) };
  }
  const finding = onPaths(operands, { on, subset, upTo }, budget);
  if (finding.verdict === 'different') {
    return { on, ...finding, counterexample: asPath(finding.counterexample) };
  }
  return { on, ...finding, ...(finding.verdict === 'equal' && interchangeability(operands, budget)) };
}

function both<T, U>({ left, right }: Sides<T>, transform: (value: T, side: Side) => U): Sides<U> {
  return { left: transform(left, 'left'), right: transform(right, 'right') };
}

function operandsOf(sources: Sides<Program | Automaton>, on: string, budget: Budget): Operands {
  const given = both(sources, (source, side) => {
    if (!('stage' in source)) return compile(source, '2afa', budget);
    if (source.stage !== 'dfa' || on === 'words') return source;
    const message = `the ${side} is a dfa, which knows only its word language, and cannot be compared on ${on}`;
    const hint = 'use --on words, or compile it with --stage 2afa or --stage 2dfa';
    throw new InputError(message, undefined, hint);
  });
  return { given, automata: both(given, (automaton) => readBack(automaton, budget)) };
}

function onPaths(
  operands: Operands,
  question: Question<'paths' | 'words'>,
  budget: Budget,
): Finding<TransitionSystem> {
  const { given, automata } = operands;
  const outcome =
    isAbstract(automata.left) && isAbstract(automata.right)
      ? compareAbstractOnPaths(automata, question, budget)
      : compareOnPaths(combine(automata.left, automata.right, budget), question, budget);
  const verdicts = (system: TransitionSystem): Sides<boolean> =>
    both(given, (automaton) => acceptsPath(automaton, asPath(system), budget));
  return confirmed(outcome, verdicts, operands, question, budget);
}

function onTrees(operands: Operands, question: Question<'trees'>, budget: Budget): Finding<TransitionSystem> {
  const { automata } = operands;
  const verdicts = (system: TransitionSystem): Sides<boolean> =>
    both(automata, (automaton) => endsOf(new ModelChecker(automaton, system, budget).run()).has(system.to));
  return confirmed(compareOnTrees(automata, question, budget), verdicts, operands, question, budget);
}

function isAbstract(automaton: AlternatingAutomaton): boolean {
  const { actions, conditions } = usageOf(automaton);
  const { vocabulary } = automaton;
  const defined = new Set(vocabulary.propositions.filter(({ body }) => body).map(({ name }) => name));
  return (
    conditions.every((condition) => condition.kind === 'proposition' && !defined.has(condition.name)) &&
    !vocabulary.actions.some(({ name, rules }) => rules && actions.has(name))
  );
}

/** No counterexample is reported on the word of the method that found it. */
function confirmed(
  outcome: Outcome,
  verdictsOn: (system: TransitionSystem) => Sides<boolean>,
  operands: Operands,
  { on, subset }: Question<string>,
  budget: Budget,
): Finding<TransitionSystem> {
  if (outcome.kind === 'proof') return { verdict: subset ? 'subset' : 'equal' };
  if (outcome.kind === 'open') return unproved(`${claimText(subset)} on every ${outcome.searched}`);
  const counterexample = outcome.system;
  let accepted;
  try {
    accepted = verdictsOn(counterexample);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = `the counterexample that was found does not suit the declarations of both: ${error.message}`;
    return { verdict: 'unknown', reason, advice: 'declare the same labels and inputs for both' };
  }
  if (accepted.left === accepted.right || (subset && accepted.right)) {
    throw new Error('a counterexample was not confirmed');
  }
  const acceptedBy = accepted.left ? 'left' : 'right';
  const model = on === 'trees' ? 'transition system' : 'path';
  const explanation = explain(operands, counterexample, acceptedBy, model, budget);
  return { verdict: 'different', acceptedBy, counterexample, explanation };
}

function interchangeability(operands: Operands, budget: Budget): { interchangeable?: boolean } {
  const { given, automata } = operands;
  if (given.left.stage === 'dfa' || given.right.stage === 'dfa') return {};
  if (automata.left.states.length + automata.right.states.length > MAX_STATES_FOR_REMARK) return {};
  const finding = remark(budget, REMARK_WORK, (share) =>
    onTrees(operands, { on: 'trees', subset: false }, share),
  );
  return finding && finding.verdict !== 'unknown' ? { interchangeable: finding.verdict === 'equal' } : {};
}
