import {
  type LiteralPhrase,
  type Phrases,
  SYMBOLS,
  conditionPhrase,
  formulaText,
} from '../automata/formula-text.js';
import { subscript } from '../automata/guard-text.js';
import type { Branch, OneWayAutomaton } from '../automata/one-way.js';
import { Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { reachable } from '../support/graph.js';
import { drawAlternating } from './alternating-picture.js';
import { nowFormula, nowName } from './now-tests.js';
import type { Picture } from './picture.js';
import { COLOURS, type Label, stateStyle } from './theme.js';
import { wrapped } from './wrap.js';

/** The guards of a state are worked out only if its decisions times its targets are at most this many. */
const MAX_GUARD_WORK = 200_000;

/** What a reader must know of this `dfa` that its picture does not show. */
export function oneWayCaption(automaton: OneWayAutomaton): Label {
  const actions = automaton.atoms.flatMap((atom) => (atom.kind === 'step' ? [atom.action] : []));
  const named = actions.length > 4 ? "an action's name" : actions.join(', ');
  const sink = [...automaton.roots.keys()].find((state) => isSink(automaton, state));
  return [
    ...(actions.length > 0 ? [`${named}: true of the step into the position that is read`] : []),
    ...(sink === undefined ? [] : [`all other letters lead to the rejecting sink ${sink}`]),
  ];
}

function isSink({ roots, accepting }: OneWayAutomaton, state: number): boolean {
  return state > 0 && roots[state] === ~state && accepting[state] === 0;
}

export function drawOneWay(picture: Picture, automaton: OneWayAutomaton, budget: Budget): void {
  const { decisions, roots, accepting } = automaton;
  const literal = atomPhrases(picture, automaton, budget);
  const bdd = new Bdd(budget);
  const labels = new Map<number, Label>();
  const below = (at: Branch): Branch[] => (at < 0 ? [] : [decisions[3 * at + 1], decisions[3 * at + 2]]);

  /** `inner` has each decision after those that it leads to. */
  const guardLabel = (root: Branch, inner: readonly number[], target: number): Label => {
    const diagrams = new Map<Branch, number>([[~target, TRUE]]);
    const of = (at: Branch): number => diagrams.get(at) ?? FALSE;
    for (const at of inner)
      diagrams.set(at, bdd.node(decisions[3 * at], of(decisions[3 * at + 1]), of(decisions[3 * at + 2])));
    const guard = of(root);
    if (!labels.has(guard)) labels.set(guard, wrapped(formulaText(bdd, guard, literal, SYMBOLS)));
    return labels.get(guard)!;
  };

  const main = picture.cluster('main', [], 'transparent', 'transparent');
  main.start('start', 's0');
  roots.forEach((root, state) => {
    if (isSink(automaton, state)) return;
    const label = [String(state)];
    main.node(`s${state}`, label, stateStyle(label, COLOURS.main, accepting[state] === 1));
    const branches = reachable([root], below).sort((a, b) => a - b);
    const inner = branches.filter((at) => at >= 0);
    const targets = branches.flatMap((at) => (at < 0 && !isSink(automaton, ~at) ? [~at] : [])).reverse();
    const isReadable = inner.length * targets.length <= MAX_GUARD_WORK;
    for (const target of targets) {
      budget.tick(inner.length);
      const guard = isReadable ? guardLabel(root, inner, target) : ['…'];
      main.edge(`s${state}to${target}`, `s${state}`, `s${target}`, guard);
    }
  });
}

/** Names the atoms. A test with `now` that has no short formula gets a number, and a cluster that shows it. */
function atomPhrases(
  picture: Picture,
  { atoms, vocabulary }: OneWayAutomaton,
  budget: Budget,
): LiteralPhrase {
  const named = (text: string): Phrases => [{ text }, { text: SYMBOLS.not + text }];
  let numbered = 0;
  const phrases = atoms.map((atom, index) => {
    if (atom.kind === 'step') return named(atom.action);
    if (atom.kind !== 'now') return [false, true].map((negated) => conditionPhrase(atom, negated, SYMBOLS));
    const formula = nowFormula(atom.states, 0, vocabulary, budget);
    if (formula) return formula;
    const name = `N${subscript(++numbered)}`;
    drawAlternating(picture.cluster(`now${index}`, [name]), atom.states, 0, {
      prefix: `now${index}`,
      isTest: true,
      nameOf: (state) => (state > 0 ? nowName(atom.states, state, vocabulary, budget) : undefined),
    });
    return named(name);
  });
  return (atom, negated) => phrases[atom][Number(negated)];
}
