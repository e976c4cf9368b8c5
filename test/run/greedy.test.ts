import { describe, expect, test } from '@jest/globals';
import { invariance } from '../../src/index.js';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { findStuckRun } from '../../src/run/stuck-run.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE } from '../support/cases.js';
import { concreteProgram, concreteTerm, pick, smallStructure } from '../support/generators.js';
import { plainGreedyRuns } from '../support/plain-greedy.js';
import { ROUNDS } from '../support/rounds.js';
import {
  SETTINGS,
  deterministic,
  endOfRun,
  runOn,
  sampleAutomaton,
  structureFor,
} from '../support/running.js';
import { programOf, viaFile } from '../support/stages.js';
import { Unknowns } from '../support/unknowns.js';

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

/** Short loops in and after one another, whose states merge, whose passes end in tests, or make no step. */
function nestedLoops(random) {
  const step = () => pick(random, ['Edge(X; X)', 'Edge(X; X)', 'Edge(X; X)', 'Guess(Y)']);
  const test = () => pick(random, ['Marked(X)', '~Marked(X)', 'X = Y', 'X != Y', 'Linked', 'BG(now X != X)']);
  const forms = [
    ...['$ ; ?', '$ ; ?', '@ ; @', '@ or @', 'if ? then @ end', '(@)^', '(@ or ?)^', 'while ? do @ end'],
    ...Array(4).fill('repeat @ until ? end'),
  ];
  const fill = (form, depth) =>
    form.replace(/[@$?]/g, (hole) =>
      hole === '?' ? test() : hole === '$' || depth === 0 ? step() : term(depth - 1),
    );
  const term = (depth) => `(${fill(pick(random, forms), depth)})`;
  return `Guess(X) ; ${term(1 + random(2))} ; ${pick(random, ['id', test()])}`;
}

/** Its edges go upwards, so that walks end. */
function acyclicStructure(random) {
  const { domain, relations } = smallStructure(random, 4);
  return { domain, relations: { ...relations, E: relations.E.filter(([from, to]) => from < to) } };
}

test.each([
  ['one loop under a test of the history', loopProgram, (random) => smallStructure(random, 4), 50, 1],
  ['nested loops', nestedLoops, acyclicStructure, 300, 3],
])('every greedy run is one of the plain evaluator: %s', (_, termOf, structureOf, cases, roundsForAll) => {
  const random = seededRandom(31);
  const seen = new Set();
  for (let round = 0; round < cases * ROUNDS; round++) {
    const term = termOf(random);
    const structure = structureOf(random);
    const program = programOf(CONCRETE, term);
    const ends = plainGreedyRuns(program, structure);
    if (!ends) continue;
    const automaton = deterministic(program);
    const [setting, optimisations] = SETTINGS[round % SETTINGS.length];
    const endOf = (choice) => {
      const result = runOn(automaton, structure, { choice, seed: round }, optimisations);
      return result.verdict === 'accept' ? endOfRun(result.run).join('|') : result.verdict;
    };
    const bound = structureFor(automaton, structure);
    const found = {
      first: endOf('first'),
      random: endOf('random'),
      canStick: findStuckRun(automaton, bound, new Budget(), optimisations) !== null,
      invariance: invariance(automaton, { structure }).verdict,
    };
    const canStick = ends.includes('stuck');
    const context = { term, structure: JSON.stringify(structure), setting };
    expect({ ...context, ...found }).toEqual({
      ...context,
      first: ends[0],
      random: ends.includes(found.random) ? found.random : ends,
      canStick,
      invariance: canStick && ends.some((end) => end !== 'stuck') ? 'dependent' : 'invariant',
    });
    seen.add(`${found.first === 'stuck' ? 'stuck' : 'accept'} ${canStick}`);
  }
  // Among nested loops it is rare that the first run accepts and another is stuck.
  const rare = ROUNDS >= roundsForAll ? ['accept true'] : [];
  expect([...seen]).toEqual(expect.arrayContaining(['accept false', 'stuck true', ...rare]));
});

describe('a round', () => {
  const WALK = `input E/2, S/1, T/1, Bad/1
    module Start { At(x) <- S(x) }
    module Step { At(y) <- At(x), E(x, y) }
    prop OnBad { At(x), Bad(x) }`;
  // prettier-ignore
  const FORK = { domain: 4, relations: { E: [[0, 1], [1, 2], [1, 3]], S: [0], T: [3], Bad: [2] } };
  const verdicts = (term) => {
    const automaton = viaFile(programOf(WALK, term), '2dfa');
    return [
      runOn(automaton, FORK, { choice: 'first' }).verdict,
      invariance(automaton, { structure: FORK }).verdict,
    ];
  };
  const nested = (depth, body) => `${'repeat '.repeat(depth)}${body}${' until true end'.repeat(depth)}`;

  test('is not complete before its last test has passed', () => {
    expect(verdicts('Start ; repeat Step ; ~OnBad until At = T end')).toEqual(['accept', 'invariant']);
  });

  test('is not made by a pass with no step', () => {
    expect(verdicts('Start ; Step ; Step ; OnBad^')).toEqual(['accept', 'invariant']);
    expect(verdicts('Start ; Step ; Step ; (OnBad or Step)^')).toEqual(['accept', 'invariant']);
  });

  test('commits a run even where nothing can follow it', () => {
    const term = 'Start ; Step ; Step ; if OnBad then while OnBad do Start end ; At = S end ; At != S';
    expect(verdicts(term)).toEqual(['stuck', 'dependent']);
  });

  test('is not made by the first pass of a repeat, and past four of those a stuck run is unknown', () => {
    const fifth = (loop) => `Start ; ${nested(4, loop)} ; At = T`;
    expect(verdicts(fifth('Step ; Step'))).toEqual(['accept', 'invariant']);
    expect(verdicts(fifth(nested(1, 'Step ; Step')))).toEqual(['unknown', 'unknown']);
    expect(verdicts(fifth('((Step ; Step) ; (~true ; Step ; Step)^) ; true'))).toEqual([
      'accept',
      'invariant',
    ]);
    expect(verdicts(fifth(nested(1, 'Step ; Step ; ~OnBad')))).toEqual(['accept', 'invariant']);
  });
});

test('on any term, a greedy run replays to its own verdict, and is stuck only if some run is found to be', () => {
  const random = seededRandom(32);
  const unknowns = new Unknowns();
  for (let round = 0; round < 50 * ROUNDS; round++) {
    const term = concreteProgram(random, { turns: true });
    const json = smallStructure(random, 3);
    const automaton = deterministic(programOf(CONCRETE, term));
    const structure = structureFor(automaton, json);
    const [, optimisations] = SETTINGS[round % SETTINGS.length];
    const choice = pick(random, ['first', 'random']);
    const result = runOn(automaton, json, { choice, seed: round, maxStates: 3000 }, optimisations);
    if (unknowns.skips(result)) continue;
    const replayed = replay(automaton, structure, certificateOf(result.run)).verdict;
    const isPossible =
      result.verdict === 'accept'
        ? runOn(automaton, json).verdict === 'accept'
        : findStuckRun(automaton, structure, new Budget()) !== null;
    expect([term, json, replayed, isPossible]).toEqual([term, json, result.verdict, true]);
  }
  unknowns.expectFew();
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
