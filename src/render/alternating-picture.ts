import { type AlternatingState, continuations } from '../automata/alternating.js';
import { ALWAYS, NEVER, type Phrases, SYMBOLS } from '../automata/formula-text.js';
import { components, reachable } from '../support/graph.js';
import { type Outline, Outliner, type SignedState, type Disjunct } from './alternating-outline.js';
import type { Picture } from './picture.js';
import { COLOURS, type EdgeStyle, type NodeStyle, moveLine, moveStyle, stateStyle } from './theme.js';
import { wrapped, wrappedAfter } from './wrap.js';

const INTO_TEST: EdgeStyle = { style: 'dashed', color: COLOURS.quiet };
const ALL_BRANCHES: NodeStyle = { shape: 'point', width: 0.11, height: 0.11 };
const SOME_BRANCH: NodeStyle = { ...ALL_BRANCHES, fillcolor: 'white', width: 0.14, height: 0.14 };

interface Drawing {
  readonly prefix?: string;
  readonly isTest?: boolean;
  readonly nameOf?: (state: number) => Phrases | undefined;
}

const isDual = (node: SignedState): boolean => (node & 1) === 1;

/**
 * Draws each state with the signs that it is reached with. A dual has the edges of its state, read the other way
 * round: every edge that can be taken must succeed, and at a dot one branch is enough.
 */
export function drawAlternating(
  picture: Picture,
  states: readonly AlternatingState[],
  start: number,
  { prefix = '', isTest = false, nameOf = () => undefined }: Drawing = {},
): void {
  const outliner = new Outliner(states, nameOf);
  const main = new Set(isTest ? [] : reachable([start], (state) => continuations(states[state])));
  const outlines = new Map<number, Outline>();
  const outlineOf = (node: SignedState): Outline => {
    if (!outlines.has(node >> 1)) outlines.set(node >> 1, outliner.outline(node >> 1));
    return outlines.get(node >> 1)!;
  };
  const isEnd = (node: SignedState): boolean => states[node >> 1].kind === 'accept';
  const idOf = (node: SignedState): string => `${prefix}${isDual(node) ? 'd' : 's'}${node >> 1}`;
  const successors = (node: SignedState): SignedState[] =>
    outlineOf(node)
      .disjuncts.flatMap(({ tests, next }) => (next === undefined || isEnd(next) ? tests : [...tests, next]))
      .map((target) => target ^ (node & 1));

  const drawState = (part: Picture, id: string, node: SignedState): void => {
    const { freezes, accepts } = outlineOf(node);
    const label = [(isDual(node) ? SYMBOLS.not : '') + (node >> 1), ...(freezes ? ['fixes now'] : [])];
    const verb = isDual(node) ? 'rejects' : 'accepts';
    if (accepts === ALWAYS) label.push(...(isDual(node) ? [verb] : []));
    else if (accepts !== NEVER) label.push(...wrappedAfter(`${verb} if`, accepts.text));
    const fill = main.has(node >> 1) ? COLOURS.main : COLOURS.test;
    const dual: NodeStyle = { shape: 'box', style: 'filled', fillcolor: COLOURS.dual, margin: '0.1,0.05' };
    part.node(id, label, isDual(node) ? dual : stateStyle(label, fill, accepts !== NEVER));
  };

  const drawDisjunct = (part: Picture, node: SignedState, disjunct: Disjunct, id: string): void => {
    const { tests, move, next } = disjunct;
    const sign = node & 1;
    let from = idOf(node);
    let guard = disjunct.guard === ALWAYS ? [] : wrapped(disjunct.guard.text);
    if (tests.length + Number(next !== undefined) > 1) {
      part.node(`${id}dot`, [], isDual(node) ? SOME_BRANCH : ALL_BRANCHES);
      part.edge(`${id}fork`, from, `${id}dot`, guard, { arrowhead: 'none', weight: 4 });
      [from, guard] = [`${id}dot`, []];
    }
    tests.forEach((test, index) => part.edge(`${id}test${index}`, from, idOf(test ^ sign), guard, INTO_TEST));
    if (next === undefined) return;
    // Every test ends in the one accepting state. A copy for each keeps their edges short.
    const target = isEnd(next) ? `${id}end` : idOf(next ^ sign);
    if (isEnd(next)) drawState(part, target, next ^ sign);
    part.edge(id, from, target, move ? [...guard, moveLine(move)] : guard, {
      weight: 4,
      ...(move && moveStyle(move)),
    });
  };

  const first = 2 * outliner.entry(start);
  picture.start(`${prefix}start`, idOf(first));
  for (const layer of components([first], successors).reverse()) {
    const [some] = layer;
    const isLoop = layer.length > 1 || successors(some).includes(some);
    const id = `${idOf(some)}layer`;
    const part = !isLoop
      ? picture
      : isDual(some)
        ? picture.cluster(id, ['ν: may loop for ever'], COLOURS.dualFrame, COLOURS.dualPanel)
        : picture.cluster(id, ['μ: must end']);
    for (const node of layer) {
      drawState(part, idOf(node), node);
      outlineOf(node).disjuncts.forEach((disjunct, index) =>
        drawDisjunct(part, node, disjunct, `${idOf(node)}t${index}`),
      );
    }
  }
}
