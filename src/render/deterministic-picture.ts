import { Dependencies, transitionTargets } from '../automata/dependencies.js';
import type { DeterministicAutomaton, LookAround } from '../automata/deterministic.js';
import { SYMBOLS } from '../automata/formula-text.js';
import { picturePrinter } from '../automata/guard-text.js';
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { reachable } from '../support/graph.js';
import { type LookArounds, atomNumbered, lookAroundTitle, numberedTitles } from './look-arounds.js';
import type { Picture } from './picture.js';
import { COLOURS, type Colour, type Label, moveLine, moveStyle, stateStyle } from './theme.js';
import { wrapped, wrappedAfter } from './wrap.js';

/** Up to this size, a state that look-arounds share is drawn again in each, so that each can be read alone. */
const MAX_STATES_TO_REPEAT = 120;

const LABEL_WIDTH = 80;

export function drawDeterministic(
  picture: Picture,
  automaton: DeterministicAutomaton,
  start: number,
  lookArounds: LookArounds = 'all',
): void {
  const printer = picturePrinter(automaton);
  const targets = transitionTargets(automaton);

  const drawStates = (part: Picture, states: number[], prefix: string, fill: Colour): void => {
    for (const state of states) {
      const { halt, transitions } = automaton.states[state];
      const id = `${prefix}s${state}`;
      const label = [
        String(state),
        ...(halt > TRUE ? wrappedAfter('accepts if', printer.guardText(halt)) : []),
      ];
      part.node(id, label, stateStyle(label, fill, halt !== FALSE));
      transitions.forEach((transition, index) => {
        const guard = transition.guard === TRUE ? [] : wrapped(printer.guardText(transition.guard));
        const target = `${prefix}s${transition.target}`;
        part.edge(`${id}t${index}`, id, target, [...guard, moveLine(transition)], moveStyle(transition));
      });
    }
  };

  const drawMain = (): void => {
    const main = picture.cluster('main', [], 'transparent', 'transparent');
    main.start('start', `s${start}`);
    drawStates(main, reachable([start], targets), '', COLOURS.main);
  };

  if (lookArounds !== 'all') {
    const graph = new Dependencies(automaton);
    const titles = numberedTitles(automaton);
    const index = typeof lookArounds === 'number' ? atomNumbered(lookArounds, titles) : undefined;
    const first = index === undefined ? start : (automaton.atoms[index] as LookAround).start;
    const isAtom = (node: number): boolean => graph.atomsAmong([node]).length > 0;
    const asked = new Set(
      graph.atomsAmong(reachable([first], (node) => (isAtom(node) ? [] : graph.successors(node)))),
    );
    const legend = [...titles].flatMap(([atom, title]) =>
      asked.has(atom) ? wrapped(title, LABEL_WIDTH) : [],
    );
    if (legend.length > 0) picture.legend(['Look-arounds left out:', ...legend]);
    if (index === undefined) return drawMain();
    const cluster = picture.cluster(`look${index}`, wrapped(titles.get(index)!, LABEL_WIDTH));
    cluster.start('start', `s${first}`);
    return drawStates(cluster, reachable([first], targets), '', COLOURS.test);
  }
  const repeats = automaton.states.length <= MAX_STATES_TO_REPEAT;
  const drawn = new Set<number>();
  const isNew = (state: number): boolean => repeats || !drawn.has(state);
  // Graphviz stacks the parts of a graph from the bottom up, and the main automaton belongs on top.
  for (const index of printer.lookAroundsFrom([start]).reverse()) {
    const atom = automaton.atoms[index] as LookAround;
    const cluster = picture.cluster(`look${index}`, lookAroundLabel(automaton, index));
    const prefix = repeats ? `look${index}` : '';
    const states = reachable([atom.start].filter(isNew), (state) => targets(state).filter(isNew));
    for (const state of states) drawn.add(state);
    drawStates(cluster, states, prefix, COLOURS.test);
    cluster.start(`look${index}start`, `${prefix}s${atom.start}`);
  }
  drawMain();
}

function lookAroundLabel(automaton: DeterministicAutomaton, atom: number): Label {
  const printer = picturePrinter(automaton);
  const name = printer.atomText(atom);
  const title = lookAroundTitle(automaton, atom, name);
  if (title !== name) return wrapped(title, LABEL_WIDTH);
  const negation = printer.atomText(atom, true);
  const isPlain = negation.startsWith(SYMBOLS.not) || name.startsWith(SYMBOLS.not);
  return isPlain ? [name] : [name, `negated: ${negation}`];
}
