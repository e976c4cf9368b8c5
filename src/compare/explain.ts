import { moveText } from '../automata/move.js';
import { conditionText, readsNow } from '../core/vocabulary.js';
import { TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { aligned } from '../support/table.js';
import type { Side, Sides, TransitionSystem } from './comparison.js';
import type { Spot } from './evaluator.js';
import type { Operands } from './question.js';
import { Scene, type Visit, endsOf } from './scene.js';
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
  const scenes = {
    left: new Scene(automata.left, system, budget),
    right: new Scene(automata.right, system, budget),
  };
  const rejectedBy = otherSide(acceptedBy);
  return [
    `only the ${acceptedBy} leads from state ${system.from} to state ${system.to} of this ${model}`,
    ...(system.structure ? structureLines(system.structure) : []),
    ...table(scenes, system),
    ...success(scenes[acceptedBy], acceptedBy),
    // A dfa reads every word to its end, and keeps no trace of the term's tests.
    ...(given[rejectedBy].stage === 'dfa'
      ? [`the ${rejectedBy}, a dfa, ends in a state that does not accept`]
      : failure(scenes[rejectedBy], rejectedBy)),
  ].join('\n');
}

function table(scenes: Sides<Scene>, { states, steps }: TransitionSystem): string[] {
  const registers = [...new Set(states.flatMap((state) => Object.keys(state.registers ?? {})))].sort();
  const shown = shortened([...states.keys()]);
  const propositions = (node: number): string[] =>
    trueNames(scenes, (scene) =>
      scene.usage.conditions.flatMap((condition) =>
        condition.kind === 'proposition' ? [[condition.name, scene.holds(condition, node) === TRUE]] : [],
      ),
    );
  const arrows = (node: number): string[] =>
    steps
      .filter(({ from }) => from === node)
      .map((step) => {
        const actions = trueNames(scenes, (scene) =>
          [...scene.usage.actions].flatMap((action) =>
            action === null ? [] : [[action, scene.isStep(action, step)]],
          ),
        );
        return `-${actions.join(', ') || 'any'}-> ${step.to}`;
      });
  const rows = shown.map((node) => {
    if (node === null) return ['…'];
    const contents = new Map(Object.entries(states[node].registers ?? {}));
    const cells = registers.map((register) => String(contents.get(register) ?? '·'));
    return [String(node), ...cells, propositions(node).join(', '), arrows(node).join('   ')];
  });
  const headings = ['state', ...registers, 'true', 'steps'];
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  if (columns.length === 1) return ['  (one state, with no steps)'];
  return aligned([headings, ...rows].map((row) => columns.map((column) => row[column] ?? '')));
}

/** The names that are true. One that the two sides give different meanings says for which it is. */
function trueNames(
  scenes: Sides<Scene>,
  truths: (scene: Scene) => [name: string, holds: boolean][],
): string[] {
  const values = { left: new Map(truths(scenes.left)), right: new Map(truths(scenes.right)) };
  const names = SIDES.flatMap((side) =>
    [...values[side]]
      .filter(([, holds]) => holds)
      .map(([name]) => (values[otherSide(side)].get(name) === false ? `${name} of the ${side}` : name)),
  );
  return [...new Set(names)].sort();
}

function success(scene: Scene, side: Side): string[] {
  const end = scene.run().find(({ node, outcome }) => outcome === 'accepts' && node === scene.system.to)!;
  return [
    end.moves > 0 ? `the ${side} goes ${walkText(scene, end)}` : `the ${side} stays in state ${end.node}`,
  ];
}

function failure(scene: Scene, side: Side): string[] {
  const visits = scene.run();
  const ends = [...endsOf(visits)];
  if (ends.length > 0) {
    const end = visits.find(({ outcome }) => outcome === 'accepts')!;
    const listed = shortened(ends).map((node) => node ?? '…');
    const places = `${ends.length > 1 ? 'states' : 'state'} ${listed.join(', ')}`;
    return [`the ${side} ends only in ${places}${end.moves > 0 ? `: it goes ${walkText(scene, end)}` : ''}`];
  }
  const stuck = furthestStuck(visits);
  const how = stuck[0]?.moves ? `after ${walkText(scene, stuck[0])}` : 'at once';
  const reasons = new Reasons(scene);
  reasons.addFailure(visits);
  const lines = reasons.lines();
  const fate = scene.loops(visits) ? 'cannot leave a loop' : `fails ${how}`;
  return [`the ${side} ${fate}${lines.length > 0 ? ':' : ''}`, ...lines];
}

/** Where the walk gets stuck after the most moves. */
function furthestStuck(visits: readonly Visit[]): Visit[] {
  const stuck = visits.filter(({ outcome }) => outcome === 'stuck');
  const most = stuck.reduce((moves, visit) => Math.max(moves, visit.moves), 0);
  const furthest = stuck.filter(({ moves }) => moves === most);
  return furthest.filter(({ node }) => node === furthest[0].node);
}

function walkTo(end: Visit): Visit[] {
  const walk = [];
  for (let visit: Visit | null = end; visit; visit = visit.previous) walk.push(visit);
  return walk.reverse();
}

/** `0 -a-> 1 -(a^-)-> 0`. */
function walkText({ automaton }: Scene, end: Visit): string {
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

  constructor(private readonly scene: Scene) {}

  lines(): string[] {
    return [...this.texts].slice(0, MAX_REASONS).map((text) => `  ${text}`);
  }

  addFailure(visits: readonly Visit[]): void {
    for (const visit of furthestStuck(visits)) this.addState(visit, false);
  }

  private addTest(test: Spot): void {
    if (this.testsLeft-- <= 0 || this.texts.size >= MAX_REASONS) return;
    const visits = this.scene.visits(test);
    const end = visits.find(({ outcome }) => outcome === 'accepts');
    if (!end) {
      if (this.scene.loops(visits)) this.texts.add(`a test from state ${test.node} cannot leave a loop`);
      return this.addFailure(visits);
    }
    if (end.moves > 0) this.texts.add(`a test can go ${walkText(this.scene, end)}`);
    for (const visit of walkTo(end)) if (visit.moves === end.moves) this.addState(visit, true);
  }

  private addState({ state: index, node, now }: Spot, passes: boolean): void {
    const state = this.scene.automaton.states[index];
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
