import { moveText } from '../../automata/move.js';
import { conditionText, readsNow } from '../../core/vocabulary.js';
import { TRUE } from '../../decision-diagrams/bdd.js';
import type { Configuration } from '../../paths/evaluator.js';
import type { Budget } from '../../support/budget.js';
import { aligned } from '../../support/table.js';
import type { Side, Sides, TransitionSystem } from '../comparison.js';
import type { Operands } from '../question.js';
import { ModelChecker, type Reached, endsOf } from './model-checker.js';
import { structureLines } from './structure-text.js';

const SIDES = ['left', 'right'] as const;
/** A longer table or walk is shown by its two ends. */
const MAX_ITEMS = 24;
const MAX_REASONS = 5;
const MAX_TESTS_OPENED = 60;

function otherSide(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}

/** The counterexample as a table, the walk of the side that accepts, and what stops the other. */
export function explain(
  { given, automata }: Operands,
  system: TransitionSystem,
  acceptedBy: Side,
  model: 'path' | 'transition system',
  budget: Budget,
): string {
  const checkers = {
    left: new ModelChecker(automata.left, system, budget),
    right: new ModelChecker(automata.right, system, budget),
  };
  const rejectedBy = otherSide(acceptedBy);
  return [
    `only the ${acceptedBy} leads from state ${system.from} to state ${system.to} of this ${model}`,
    ...(system.structure ? structureLines(system.structure) : []),
    ...table(checkers, system),
    ...success(checkers[acceptedBy], acceptedBy),
    // A dfa reads every word to its end, and keeps no trace of the term's tests.
    ...(given[rejectedBy].stage === 'dfa'
      ? [`the ${rejectedBy}, a dfa, ends in a state that does not accept`]
      : failure(checkers[rejectedBy], rejectedBy)),
  ].join('\n');
}

function table(checkers: Sides<ModelChecker>, { states, steps }: TransitionSystem): string[] {
  const registers = [...new Set(states.flatMap((state) => Object.keys(state.registers ?? {})))].sort();
  const shown = shortened([...states.keys()]);
  const propositions = (node: number): string[] =>
    trueNames(checkers, (checker) =>
      checker.usage.conditions.flatMap((condition) =>
        condition.kind === 'proposition' ? [[condition.name, checker.holds(condition, node) === TRUE]] : [],
      ),
    );
  const arrows = (node: number): string[] =>
    steps
      .filter(({ from }) => from === node)
      .map((step) => {
        const actions = trueNames(checkers, (checker) =>
          [...checker.usage.actions].flatMap((action) =>
            action === null ? [] : [[action, checker.isStep(action, step)]],
          ),
        );
        return `-${actions.join(', ') || 'any'}-> ${step.to}`;
      });
  const rows = shown.map((node) => {
    if (node === null) return ['…'];
    const contents = new Map(Object.entries(states[node].registers ?? {}));
    const cells = registers
      .map((register) => contents.get(register) ?? '·')
      .map((held) => (typeof held === 'object' ? `label ${held.label}` : String(held)));
    return [String(node), ...cells, propositions(node).join(', '), arrows(node).join('   ')];
  });
  const headings = ['state', ...registers, 'true', 'steps'];
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  if (columns.length === 1) return ['  (one state, with no steps)'];
  return aligned([headings, ...rows].map((row) => columns.map((column) => row[column] ?? '')));
}

/** The names that are true. One that the two sides give different meanings says for which it is. */
function trueNames(
  checkers: Sides<ModelChecker>,
  truths: (checker: ModelChecker) => [name: string, holds: boolean][],
): string[] {
  const values = { left: new Map(truths(checkers.left)), right: new Map(truths(checkers.right)) };
  const names = SIDES.flatMap((side) =>
    [...values[side]]
      .filter(([, holds]) => holds)
      .map(([name]) => (values[otherSide(side)].get(name) === false ? `${name} of the ${side}` : name)),
  );
  return [...new Set(names)].sort();
}

function success(checker: ModelChecker, side: Side): string[] {
  const end = checker.run().find(({ node, outcome }) => outcome === 'accepts' && node === checker.system.to)!;
  return [
    end.moves > 0 ? `the ${side} goes ${walkText(checker, end)}` : `the ${side} stays in state ${end.node}`,
  ];
}

function failure(checker: ModelChecker, side: Side): string[] {
  const reached = checker.run();
  const ends = [...endsOf(reached)];
  if (ends.length > 0) {
    const end = reached.find(({ outcome }) => outcome === 'accepts')!;
    const listed = shortened(ends).map((node) => node ?? '…');
    const places = `${ends.length > 1 ? 'states' : 'state'} ${listed.join(', ')}`;
    return [
      `the ${side} ends only in ${places}${end.moves > 0 ? `: it goes ${walkText(checker, end)}` : ''}`,
    ];
  }
  const stuck = furthestStuck(reached);
  const how = stuck[0]?.moves ? `after ${walkText(checker, stuck[0])}` : 'at once';
  const reasons = new Reasons(checker);
  reasons.addFailure(reached);
  const lines = reasons.lines();
  const fate = checker.loops(reached) ? 'cannot leave a loop' : `fails ${how}`;
  return [`the ${side} ${fate}${lines.length > 0 ? ':' : ''}`, ...lines];
}

/** Where the walk gets stuck after the most moves. */
function furthestStuck(reached: readonly Reached[]): Reached[] {
  const stuck = reached.filter(({ outcome }) => outcome === 'stuck');
  const most = stuck.reduce((moves, entry) => Math.max(moves, entry.moves), 0);
  const furthest = stuck.filter(({ moves }) => moves === most);
  return furthest.filter(({ node }) => node === furthest[0].node);
}

function walkTo(end: Reached): Reached[] {
  const walk = [];
  for (let entry: Reached | null = end; entry; entry = entry.previous) walk.push(entry);
  return walk.reverse();
}

/** `0 -a-> 1 -(a^-)-> 0`. */
function walkText({ automaton }: ModelChecker, end: Reached): string {
  const walk = walkTo(end);
  const arrows = walk.slice(1).flatMap(({ node, previous }) => {
    const state = automaton.states[previous!.state];
    if (state.kind !== 'move') return [];
    return [`-${state.direction === 'back' ? `(${moveText(state)})` : moveText(state)}-> ${node}`];
  });
  return [walk[0].node, ...shortened(arrows).map((arrow) => arrow ?? '…')].join(' ');
}

/** Null stands for what is left out. */
function shortened<T>(items: readonly T[]): (T | null)[] {
  return items.length <= MAX_ITEMS
    ? [...items]
    : [...items.slice(0, MAX_ITEMS / 3), null, ...items.slice(-MAX_ITEMS / 3)];
}

/** Opens tests down to the facts that decide them. */
class Reasons {
  private readonly texts = new Set<string>();
  private testsLeft = MAX_TESTS_OPENED;

  constructor(private readonly checker: ModelChecker) {}

  lines(): string[] {
    return [...this.texts].slice(0, MAX_REASONS).map((text) => `  ${text}`);
  }

  addFailure(reached: readonly Reached[]): void {
    for (const entry of furthestStuck(reached)) this.addState(entry, false);
  }

  private addTest(test: Configuration): void {
    if (this.testsLeft-- <= 0 || this.texts.size >= MAX_REASONS) return;
    const reached = this.checker.reached(test);
    const end = reached.find(({ outcome }) => outcome === 'accepts');
    if (!end) {
      if (this.checker.loops(reached)) this.texts.add(`a test from state ${test.node} cannot leave a loop`);
      return this.addFailure(reached);
    }
    if (end.moves > 0) this.texts.add(`a test can go ${walkText(this.checker, end)}`);
    for (const entry of walkTo(end)) if (entry.moves === end.moves) this.addState(entry, true);
  }

  private addState({ state: index, node, now }: Configuration, passes: boolean): void {
    const state = this.checker.automaton.states[index];
    if (state.kind === 'both') this.addTest({ state: state.test, node, now });
    else if (state.kind === 'condition') {
      const when = readsNow(state.condition) ? `, where now is state ${now}` : '';
      this.texts.add(`${conditionText(state.condition)} is ${passes} in state ${node}${when}`);
    } else if (state.kind === 'move' && !passes) {
      const step = state.action === null ? 'step' : `step of ${state.action}`;
      this.texts.add(`there is no ${step} ${state.direction === 'forward' ? 'from' : 'into'} state ${node}`);
    }
  }
}
