import { describe, expect, test } from '@jest/globals';
import { toDeterministic } from '../../src/automata/alternating-to-deterministic.js';
import { guardDiagrams } from '../../src/automata/guards.js';
import { automatonText, readAutomaton } from '../../src/automata/file.js';
import { moveText } from '../../src/automata/move.js';
import { toAlternating } from '../../src/automata/term-to-alternating.js';
import { areDisjoint } from '../../src/automata/two-way/separate-outcomes.js';
import { Bdd } from '../../src/decision-diagrams/bdd.js';
import { acceptsPath } from '../../src/paths/accepts.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { holdsOnPath } from '../support/evaluator.js';
import {
  abstractPath,
  abstractTerm,
  concretePath,
  concreteProgram,
  concreteTerm,
} from '../support/generators.js';
import { rounds } from '../support/rounds.js';
import { deterministic } from '../support/running.js';
import { programOf } from '../support/stages.js';

const automatonOf = (term, declarations = ABSTRACT) => deterministic(programOf(declarations, term));

const withNodesAllowed = (program, nodes) =>
  toDeterministic(toAlternating(program, new Budget()), new Budget(), nodes);

/** Whether no two guards of a state overlap, among those that `groupOf` puts together. */
function isDeterministic({ guards, states }, groupOf) {
  const bdd = new Bdd(new Budget());
  const diagrams = guardDiagrams(guards, bdd);
  return states.every(({ halt, transitions }) => {
    const options = [{ guard: halt, group: groupOf('halt') }];
    for (const move of transitions) options.push({ guard: move.guard, group: groupOf(moveText(move)) });
    const guardsIn = (group) =>
      options.filter((it) => it.group === group).map(({ guard }) => diagrams[guard]);
    return options.every(({ group }) => areDisjoint(bdd, guardsIn(group)));
  });
}

describe('the 2dfa is deterministic', () => {
  test.each([
    ['each move has at most one successor', true, (move) => move],
    ['without converse, at most one move or halt is enabled', false, () => 'all'],
  ])('%s', (_, converse, groupOf) => {
    const random = seededRandom(11);
    for (let round = 0; round < rounds(200); round++) {
      const [term, declarations] =
        round % 2 === 0
          ? [abstractTerm(random, { converse, depth: 4 }), ABSTRACT]
          : [concreteProgram(random, { converse }), CONCRETE];
      expect([term, isDeterministic(automatonOf(term, declarations), groupOf)]).toEqual([term, true]);
    }
  });
});

test.each([
  ['while p do a end', 1, 0],
  ['(p ; a)^ ; ~p', 1, 0],
  ['b ; (p ; a)^ ; ~p', 2, 0],
  ['repeat a until p end', 2, 0],
  ['if p then a end', 2, 0],
  ['p ; a ; b or ~p ; b ; b', 3, 0],
  ['a ; fail', 1, 0],
  ['~(a ; fail)', 1, 0],
  ['a or b', 4, 1],
  ['a^', 3, 1],
  ['(a ; b)^ ; ~a', 4, 1],
  ['|a> (p or q) and |a> (q or p)', 3, 1],
])('%s has %i states and %i look-arounds', (term, states, lookArounds) => {
  const automaton = automatonOf(term);
  expect(automaton.states).toHaveLength(states);
  expect(automaton.atoms.filter(({ kind }) => kind === 'look')).toHaveLength(lookArounds);
});

test.each([
  ['x or x', 'a'],
  ['x ; x', 'dom(a)'],
  ['next(x) and ~next(~x)', 'p'],
  ['repeat x ; b until p end', 'a'],
  ['while p do x ; b end', 'a'],
])('a macro %s nested 60 deep stays small', (body, innermost) => {
  const term = 'Twice('.repeat(60) + innermost + ')'.repeat(60);
  expect(automatonOf(term, `${ABSTRACT} def Twice(x) := ${body}`).states.length).toBeLessThan(2000);
});

test('a test with a huge diagram becomes a look-around', () => {
  const names = (letter) => Array.from({ length: 24 }, (_, at) => letter + at);
  const pairs = names('p').map((name, at) => `${name} and q${at}`);
  const declarations = `action a prop ${[...names('p'), ...names('q')]}`;
  const automaton = automatonOf(`(${names('p').join(' or ')}) ; a ; (${pairs.join(' or ')})`, declarations);
  expect(automaton.guards.length).toBeLessThan(5000);
});

test('a row of loops whose tests suit no order of the atoms gets a look-around for each', () => {
  const count = 24;
  const names = (letter) => Array.from({ length: count }, (_, at) => letter + at);
  const loops = names('p').map((name, at) => `while ${name} and q${at} do a end`);
  const term = `(${names('p').join(' or ')}) ; b ; ${loops.join(' ; ')}`;
  const program = programOf(`action a, b prop ${[...names('p'), ...names('q')]}`, term);
  const automaton = withNodesAllowed(program, 20_000);
  expect(automaton.guards.length).toBeLessThan(5000);
  expect(isDeterministic(automaton, () => 'all')).toBe(true);
  const random = seededRandom(12);
  const verdicts = Array.from({ length: 60 }, () => {
    const props = () => [...names('p'), ...names('q')].filter(() => random(5) === 0);
    const path = {
      states: [{ props: props() }, { via: ['b'], props: props() }, { via: ['a'], props: props() }],
    };
    expect(acceptsPath(automaton, path, new Budget())).toBe(holdsOnPath(program, path));
    return holdsOnPath(program, path);
  });
  expect(new Set(verdicts).size).toBe(2);
});

test('with every test a look-around, the 2dfa is still valid, deterministic and right', () => {
  const random = seededRandom(13);
  for (let round = 0; round < rounds(150); round++) {
    const isAbstract = round % 2 === 0;
    const term = (isAbstract ? abstractTerm : concreteTerm)(random, { converse: false });
    const program = programOf(isAbstract ? ABSTRACT : CONCRETE, `${term} ; any^`);
    const automaton = readAutomaton(automatonText(withNodesAllowed(program, 0)));
    const path = isAbstract ? abstractPath(random) : concretePath(random, program.vocabulary);
    const found = [isDeterministic(automaton, () => 'all'), acceptsPath(automaton, path, new Budget())];
    expect([term, ...found]).toEqual([term, true, holdsOnPath(program, path)]);
  }
});
