import { expect, test } from '@jest/globals';
import { certificateOf } from '../../src/run/certificate.js';
import { replay } from '../../src/run/replay.js';
import { findStuckRun } from '../../src/run/stuck-run.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE } from '../support/cases.js';
import { Evaluator } from '../support/evaluator.js';
import { concreteProgram, concreteTerm, pick, smallStructure } from '../support/generators.js';
import { Meaning, TreeNode, computationTree } from '../support/models.js';
import { ROUNDS } from '../support/rounds.js';
import {
  SETTINGS,
  deterministic,
  endOfRun,
  runOn,
  sampleAutomaton,
  structureFor,
  traceOf,
} from '../support/running.js';
import { programOf } from '../support/stages.js';

const END_OF_ROUND = { kind: 'round' };
class TooDeep extends Error {}

/** Greedy runs straight from the term. A position is a node and the terms still to run there. */
function plainGreedy({ vocabulary, term }, structure) {
  const model = computationTree(new Meaning(vocabulary, structure), { depth: 16, maxNodes: 3000 });
  const evaluator = new Evaluator(model);
  const certain = ({ nodes, complete }) => {
    if (!complete) throw new TooDeep();
    return nodes;
  };
  const applies = (part, node) => {
    const found = evaluator.image(part, node);
    return found.nodes.length > 0 || certain(found).length > 0;
  };
  const byDomainOrder = (nodes) =>
    nodes.toSorted((a, b) => (traceOf(a).at(-1)! < traceOf(b).at(-1)! ? -1 : 1));
  function* ways(node, [part, ...rest]) {
    if (!part || part === END_OF_ROUND) yield { node, rest, accepts: !part };
    else if (part.kind === 'seq') yield* ways(node, [part.left, part.right, ...rest]);
    else if (part.kind === 'or')
      yield* ways(node, [applies(part.left, node) ? part.left : part.right, ...rest]);
    else if (part.kind === 'iterate') {
      yield* ways(node, applies(part.body, node) ? [part.body, END_OF_ROUND, part, ...rest] : rest);
    } else for (const next of byDomainOrder(certain(evaluator.image(part, node)))) yield* ways(next, rest);
  }
  const checked = (way, rounds) => {
    if (rounds > 16) throw new TooDeep();
    return way;
  };
  const first = ({ node, rest, accepts }, rounds = 0) => {
    if (accepts) return traceOf(node);
    const [way] = ways(node, rest);
    return way ? first(checked(way, rounds), rounds + 1) : 'stuck';
  };
  const canStick = ({ node, rest, accepts }, rounds = 0) => {
    if (accepts) return false;
    const all = [...ways(node, rest)];
    return all.length === 0 || all.some((way) => canStick(checked(way, rounds), rounds + 1));
  };
  const start = { node: new TreeNode(null, new Map()), rest: [term], accepts: false };
  return { first: first(start), canStick: canStick(start) };
}

function loopProgram(random) {
  const part = () => concreteTerm(random, { depth: 1, loops: false, converse: false, any: false });
  const body = `${pick(random, ['Guess(X)', 'Edge(Y; X)'])} ; BG(now X != Y) ; Move(X; Y) ; (${part()} or id)`;
  const loop = pick(random, [
    `(${body})^`,
    `while ~Marked(Y) do ${body} end`,
    `repeat ${body} until ${part()} end`,
  ]);
  return `Guess(X) ; Guess(Y) ; ${loop} ; ${pick(random, ['id', part()])}`;
}

test('greedy runs agree with a plain greedy evaluator', () => {
  const random = seededRandom(31);
  const seen = new Set();
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const term = loopProgram(random);
    const structure = smallStructure(random, 4);
    const program = programOf(CONCRETE, term);
    let plain;
    try {
      plain = plainGreedy(program, structure);
    } catch (error) {
      if (error instanceof TooDeep) continue;
      throw error;
    }
    const automaton = deterministic(program);
    const [setting, optimisations] = SETTINGS[round % SETTINGS.length];
    const result = runOn(automaton, structure, { choice: 'first' }, optimisations);
    const first = result.verdict === 'accept' ? endOfRun(result.run) : result.verdict;
    const canStick =
      findStuckRun(automaton, structureFor(automaton, structure), new Budget(), optimisations) !== null;
    const context = { term, structure: JSON.stringify(structure), setting };
    expect({ ...context, first, canStick }).toEqual({ ...context, ...plain });
    seen.add(`${result.verdict} ${canStick}`);
  }
  expect([...seen].sort()).toEqual(['accept false', 'accept true', 'stuck true']);
});

test('on any term, a greedy run replays to its own verdict, and is stuck only if some run is found to be', () => {
  const random = seededRandom(32);
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const term = concreteProgram(random);
    const json = smallStructure(random, 3);
    const automaton = deterministic(programOf(CONCRETE, term));
    const structure = structureFor(automaton, json);
    const [, optimisations] = SETTINGS[round % SETTINGS.length];
    const choice = pick(random, ['first', 'random']);
    const result = runOn(automaton, json, { choice, seed: round, maxStates: 3000 }, optimisations);
    if (result.verdict === 'unknown') continue;
    const replayed = replay(automaton, structure, certificateOf(result.run)).verdict;
    const isPossible =
      result.verdict === 'accept'
        ? runOn(automaton, json).verdict === 'accept'
        : findStuckRun(automaton, structure, new Budget()) !== null;
    expect([term, json, replayed, isPossible]).toEqual([term, json, result.verdict, true]);
  }
});

const DEAD_END = {
  domain: ['s', 'x', 't'],
  relations: {
    E: [
      ['s', 'x'],
      ['x', 's'],
      ['s', 't'],
    ],
    S: ['s'],
    T: ['t'],
  },
};

test('a stuck run says where, and which test failed', () => {
  expect(runOn(sampleAutomaton('connectivity'), DEAD_END, { choice: 'first' })).toMatchObject({
    verdict: 'stuck',
    stuck: {
      step: 3,
      cause: 'dead end',
      failures: ['to halt, Reach = T must hold', "after Step: for Copy, BG(now Reach' != Reach) must hold"],
    },
  });
});

test('a seed fixes a random run, and different seeds give different runs', () => {
  const automaton = sampleAutomaton('even');
  for (const size of [6, 200]) {
    const end = (seed) => endOfRun(runOn(automaton, { domain: size }, { choice: 'random', seed }).run).join();
    expect(end(1)).toBe(end(1));
    expect(new Set([1, 2, 3].map(end)).size).toBe(3);
  }
  const connectivity = sampleAutomaton('connectivity');
  const verdicts = [...Array(16).keys()].map(
    (seed) => runOn(connectivity, DEAD_END, { choice: 'random', seed }).verdict,
  );
  expect(new Set(verdicts)).toEqual(new Set(['accept', 'stuck']));
});

test('a run ends even if an edited automaton marks no rounds', () => {
  const compiled = deterministic(programOf(CONCRETE, 'while ~Marked(X) do Guess(X) ; Guess(X) ; any^- end'));
  const states = compiled.states.map((state) => ({
    ...state,
    transitions: state.transitions.map((transition) => ({ ...transition, round: 0 })),
  }));
  const result = runOn({ ...compiled, states }, { domain: 2, relations: { U: [] } }, { choice: 'first' });
  expect(result).toMatchObject({ verdict: 'stuck', stuck: { cause: 'loop' } });
});

test('a run that comes round is stuck', () => {
  const automaton = deterministic(programOf(CONCRETE, 'while ~Marked(X) do Guess(X) end'));
  const result = runOn(automaton, { domain: 2, relations: { U: [1] } }, { choice: 'first' });
  expect(result).toMatchObject({ verdict: 'stuck', stuck: { step: 2, cause: 'loop' } });
});
