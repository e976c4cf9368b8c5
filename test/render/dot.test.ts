import { describe, expect, test } from '@jest/globals';
import { parse } from 'ts-graphviz/ast';
import { compile } from '../../src/automata/automaton.js';
import { automatonDot } from '../../src/render/automaton-dot.js';
import { checkLayoutSize } from '../../src/library/layout-size.js';
import { structureDot } from '../../src/render/structure-dot.js';
import { structureFromJson } from '../../src/structures/json.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { concreteTerm } from '../support/generators.js';
import { refusal } from '../support/refusal.js';
import { STAGES, programOf } from '../support/stages.js';
import { rounds } from '../support/rounds.js';

/** The nodes, edges and clusters of a graph, each as its attributes, with the lines of its label joined by " / ". */
function partsOf(dot) {
  const parts = { Node: [], Edge: [], Subgraph: [] };
  const visit = ({ type, children = [], targets }) => {
    const pairs = children
      .filter((child) => child.type === 'Attribute')
      .map(({ key, value }) => [key.value, value.value]);
    const part = Object.fromEntries(pairs);
    const lines = (part.label ?? '').replaceAll('&gt;', '>').split(/\\[nl]/);
    const label = lines
      .map((line) => line.trim())
      .filter(Boolean)
      .join(' / ');
    parts[type]?.push({ ...part, label, ends: targets?.map(({ id }) => id.value) });
    children.forEach(visit);
  };
  visit(parse(dot, { maxASTNodes: 0 }));
  const byId = (id) =>
    Object.values(parts)
      .flat()
      .find((part) => part.id === id);
  return { nodes: parts.Node, edges: parts.Edge, clusters: parts.Subgraph, byId };
}

const dotOf = (declarations, term, stage, options = {}) =>
  automatonDot(compile(programOf(declarations, term), stage, new Budget()), options);
const draw = (term, stage, options = {}) => partsOf(dotOf(ABSTRACT, term, stage, options));
const labels = (parts) => parts.map(({ label }) => label).filter(Boolean);

test.each(STAGES)('every edge of a %s joins drawn nodes, and no id is used twice', (stage) => {
  const random = seededRandom(5);
  for (let round = 0; round < rounds(12); round++) {
    const { nodes, edges, clusters } = partsOf(dotOf(CONCRETE, concreteTerm(random, { depth: 2 }), stage));
    const ids = [...nodes, ...edges, ...clusters].map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    const drawn = new Set(nodes.map(({ id }) => id));
    expect(edges.flatMap(({ ends }) => ends).filter((end) => !drawn.has(end))).toEqual([]);
  }
});

describe('a 2dfa', () => {
  test('shows guards, moves and halts under the ids of its states and transitions', () => {
    const { byId, clusters } = draw('while p do a^- end', '2dfa');
    expect(byId('s0')).toMatchObject({ label: '0 / accepts if ¬p', peripheries: '2' });
    expect(byId('s0t0')).toMatchObject({ label: 'p / ← a', ends: ['s0', 's0'] });
    expect(labels(clusters)).toEqual([]);
  });

  test('has a cluster for each look-around, labelled with its question', () => {
    expect(labels(draw('BG(p) ; |a> q ; b', '2dfa').clusters).sort()).toEqual([
      'BE(¬p) / negated: BG(p)',
      '|a> q / negated: |a] ¬q',
    ]);
  });

  test('of a main query can be drawn as it is run', () => {
    expect(draw('|a> Last', '2dfa').edges.filter(({ id }) => /^s\d+t/.test(id))).toEqual([]);
    expect(labels(draw('|a> Last', '2dfa', { forRun: true }).edges)).toEqual(['→ a']);
  });
});

describe('a 2afa', () => {
  test('has formulas as guards, not as states', () => {
    const { nodes, edges } = draw('(p and ~q) ; a ; (p or q) ; b', '2afa');
    expect(labels(edges)).toEqual(['p ∧ ¬q / → a', 'p ∨ q / → b']);
    expect(labels(nodes)).toHaveLength(3);
  });

  test('marks universal branching, duals and the two kinds of loop', () => {
    const { nodes, edges, clusters } = draw('E(p) ; a ; G(q) ; b', '2afa');
    const dots = nodes.filter(({ id }) => id.endsWith('dot'));
    expect(dots.map(({ id }) => edges.filter(({ ends }) => ends[0] === id).length)).toEqual([2, 2]);
    expect(labels(nodes).join()).toMatch(/¬\d+ \/ rejects if ¬q/);
    expect(labels(clusters).sort()).toEqual(['μ: must end', 'ν: may loop for ever']);
  });
});

describe('a dfa', () => {
  test('hides its sink', () => {
    const dot = dotOf(ABSTRACT, 'p ; (a or b)', 'dfa');
    expect(labels(partsOf(dot).edges)).toEqual(['p', 'a ∨ b']);
    expect(dot).toContain('lead to the rejecting sink');
  });

  test('names a test with now by its formula, or else draws it', () => {
    expect(labels(partsOf(dotOf(CONCRETE, 'any ; BG(now X != Y)', 'dfa')).edges)).toContain('BG(now X ≠ Y)');
    const long = `any ; ${'BE(X = now Y and '.repeat(5)}Linked${')'.repeat(5)}`;
    expect(labels(partsOf(dotOf(CONCRETE, long, 'dfa')).clusters)).toContain('N₁');
  });
});

test('a graph too large to lay out is still whole as DOT', () => {
  const dot = dotOf(ABSTRACT, 'a^2100 ; |b> p', '2dfa');
  const { byId, edges } = partsOf(dot);
  expect(labels(edges)).toHaveLength(2101);
  expect(byId('s2099t0')).toMatchObject({ label: '→ a', ends: ['s2099', 's2100'] });
  expect(byId('s2100').label).toBe('2100 / accepts if |b> p');
  expect(refusal(() => checkLayoutSize(dot)).message).toContain('2,105 nodes and 2,103 edges');
});

describe('a structure', () => {
  const graph = structureFromJson({
    relations: {
      E: [
        ['a', 'b'],
        ['b', 'c'],
        ['a', 'c'],
        ['a', 'b'],
      ],
      U: ['a'],
    },
  });
  const step = (action, element) =>
    ({ direction: 'forward', action, writes: new Map([['X', element]]) }) as const;

  test('shows a run, with the edges that it followed, past a move back', () => {
    const { vocabulary } = programOf(CONCRETE, 'Guess(X) ; Edge(X; X)');
    const back = { direction: 'back', action: null, writes: new Map() } as const;
    const run = [step('Guess(X)', 'a'), step('Edge(X; X)', 'b'), back, step('Edge(X; X)', 'c')];
    const { nodes, edges } = partsOf(structureDot(graph, { run, vocabulary }));
    expect(labels(nodes)).toEqual(['a / ∈ U / X @ 1', 'b / X @ 2', 'c / X @ 4']);
    expect(edges.map(({ ends, penwidth }) => ends.join() + (penwidth ? '!' : ''))).toEqual([
      'e0,e1!',
      'e1,e2',
      'e0,e2!',
    ]);
  });

  test('shows the registers of one moment', () => {
    const registers = new Map([
      ['X', 'b'],
      ['Y', 'b'],
      ['Z', 'Zero'],
    ]);
    expect(labels(partsOf(structureDot(graph, { registers })).nodes)).toEqual(['a / ∈ U', 'b / X / Y', 'c']);
  });

  test('draws a symmetric relation once, and a longer tuple as a box', () => {
    const { nodes, edges } = partsOf(
      structureDot(
        structureFromJson({
          relations: {
            E: [
              [0, 1],
              [1, 0],
            ],
            R: [[0, 1, 0]],
          },
        }),
      ),
    );
    expect(labels(nodes)).toEqual(['0', '1', 'R']);
    expect(edges.map(({ label, dir }) => label + dir)).toEqual(['none', '1none', '2none', '3none']);
  });
});
