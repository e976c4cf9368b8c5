import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { automatonSizes, compile } from '../../src/automata/automaton.js';
import { automatonText, readAutomaton } from '../../src/automata/file.js';
import { automatonDot } from '../../src/render/automaton-dot.js';
import { acceptsPath } from '../../src/paths/accepts.js';
import { Budget } from '../../src/support/budget.js';
import { InputError } from '../../src/support/errors.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE } from '../support/cases.js';
import { concretePath, concreteTerm, pick } from '../support/generators.js';
import { refusal } from '../support/refusal.js';
import { rounds, share } from '../support/rounds.js';
import { STAGES, programOf } from '../support/stages.js';

const textOf = (term, stage) => automatonText(compile(programOf(CONCRETE, term), stage, new Budget()));
const fixture = (stage) =>
  readFileSync(new URL(`../fixtures/version-1.${stage}.json`, import.meta.url), 'utf8');

describe.each(STAGES)('a %s file', (stage) => {
  test('is read back as it was written, and the same source gives the same bytes', () => {
    const random = seededRandom(2);
    for (let round = 0; round < rounds(20); round++) {
      const term = round === 0 ? '|Guess(X) ; Fork> Last' : concreteTerm(random);
      const automaton = compile(programOf(CONCRETE, term), stage, new Budget());
      const text = automatonText(automaton);
      expect(readAutomaton(text)).toEqual(automaton);
      expect(automatonText(readAutomaton(text))).toBe(text);
      expect(textOf(term, stage)).toBe(text);
      expect(automatonSizes(automaton).states).toBe(JSON.parse(text).states.length);
    }
  });

  // Compiled once from fixtures/version-1.dldl, and never again: every later release must read them.
  test('of version 1 is still executed', () => {
    const automaton = readAutomaton(fixture(stage));
    const walk = (...vertices) => ({
      structure: {
        relations: {
          E: [
            ['s', 'a'],
            ['a', 's'],
            ['a', 't'],
          ],
          T: ['t'],
        },
      },
      states: [
        ...vertices.map((At, step) => ({ registers: { At, Was: vertices[step - 1] ?? null } })),
        { registers: { At: vertices.at(-1), Was: vertices.at(-2), Flag: 'Done' }, props: ['ready'] },
      ],
    });
    expect(acceptsPath(automaton, walk('s', 'a', 't'), new Budget())).toBe(true);
    expect(acceptsPath(automaton, walk('s', 'a', 's', 'a', 't'), new Budget())).toBe(false);
    expect(acceptsPath(automaton, walk('s', 'a'), new Budget())).toBe(false);
  });

  test('edited at random is refused with a place, or else is executed and drawn', () => {
    const random = seededRandom(3);
    const flips = {
      true: 'false',
      false: 'true',
      forward: 'back',
      back: 'forward',
      accept: 'halt',
      halt: 'accept',
    };
    let executed = 0;
    for (let round = 0; round < rounds(10); round++) {
      const text = textOf(concreteTerm(random, { depth: 2 }), stage);
      const spots = [...text.matchAll(/\d+|true|false|forward|back|(?<=:")(accept|halt)/g)].slice(4);
      for (let edit = 0; edit < 12; edit++) {
        const { 0: old, index } = pick(random, spots);
        const edited =
          text.slice(0, index) + (flips[old] ?? random(Number(old) + 4)) + text.slice(index + old.length);
        let automaton;
        try {
          automaton = readAutomaton(edited);
        } catch (error) {
          expect(error instanceof InputError && error.place.pointer).toBeTruthy();
          continue;
        }
        executed++;
        automatonDot(automaton);
        const path = concretePath(random, automaton.vocabulary, 3);
        const verdict = acceptsPath(automaton, path, new Budget());
        for (const later of stage === '2afa' ? (['2dfa', 'dfa'] as const) : []) {
          const lowered = readAutomaton(automatonText(compile(automaton, later, new Budget())));
          expect([edited, later, acceptsPath(lowered, path, new Budget())]).toEqual([edited, later, verdict]);
        }
      }
    }
    expect(executed).toBeGreaterThan(share(10));
  });
});

describe('a damaged file', () => {
  const vocabulary = {
    inputs: [{ name: 'E', arity: 2 }],
    labels: [],
    registers: ['X'],
    actions: [{ name: 'a' }],
    propositions: [{ name: 'p' }],
  };
  const refuse = (stage, fields) =>
    refusal(() =>
      readAutomaton(
        JSON.stringify({ format: 'detldl-automaton', version: 1, stage, vocabulary, ...fields }),
        'f.json',
      ),
    );
  const expectFault = (error, pointer, message) => {
    expect(error.message).toContain(message);
    expect(error.place).toEqual({ file: 'f.json', pointer });
  };
  const [halt, accept] = [{ kind: 'halt' }, { kind: 'accept' }];
  const p = { kind: 'proposition', name: 'p' };
  const equal = (relation, now) => ({
    kind: 'equal',
    left: { relation, now },
    right: { relation: 'X', now: false },
  });
  const now = { kind: 'condition', condition: equal('X', true) };
  const both = (test, next) => ({ kind: 'both', test, dual: false, next });
  const move = (direction, next, action = 'a') => ({ kind: 'move', direction, action, next });
  const freeze = (next) => ({ kind: 'freeze', next });
  const rule = (head, relation = 'X') => ({ head, variable: 'x', body: [{ relation, variables: ['x'] }] });

  test.each([
    [{ version: 3, states: 'anything' }, 'version', 'newer'],
    [{ stage: 'nfa' }, 'stage', 'unknown stage "nfa"'],
    [{ runStart: 1 }, 'runStart', 'no state 1'],
    [{ vocabulary: { ...vocabulary, registers: ['E'] } }, 'vocabulary.registers[0]', 'declared twice'],
    [{ vocabulary: { ...vocabulary, registers: ['now X'] } }, 'vocabulary.registers[0]', 'not a comparison'],
    [
      { vocabulary: { ...vocabulary, actions: [{ name: 'p' }] } },
      'vocabulary.propositions[0]',
      'declared twice',
    ],
  ])('%j', (fields, pointer, message) => {
    expectFault(refuse('2afa', { start: 0, states: [halt], ...fields }), pointer, message);
  });

  test.each([
    [[rule('E')], '[0].head', 'no register E'],
    [[rule('X'), rule('X')], '[1].head', 'two rules'],
    [[rule('X', 'E')], '[0].body[0]', 'arity 2'],
    [[rule('X', 'constructor')], '[0].body[0]', 'no relation constructor'],
  ])('with the rules %j', (rules, pointer, message) => {
    const fields = {
      vocabulary: { ...vocabulary, actions: [{ name: 'M', rules }] },
      start: 0,
      states: [halt],
    };
    expectFault(refuse('2afa', fields), `vocabulary.actions[0].rules${pointer}`, message);
  });

  test.each([
    [[move('forward', 1)], '[0].next', 'no state 1'],
    [[move('forward', 0, 'b')], '[0].action', 'no action b'],
    [[both(2, 1), halt, both(2, 3), accept], '[2]', 'leads back'],
    [[both(2, 1), halt, freeze(3), move('back', 2)], '[2]', 'leads back'],
    [[both(1, 1), halt], '[1]', 'only the run may reach'],
    [[accept], '[0]', 'only a test may reach'],
    [[both(1, 1), move('forward', 1)], '[1]', 'both the run and a test'],
    [[both(2, 1), halt, now], '[0]', 'without a freeze'],
    [[both(2, 1), halt, freeze(3), move('forward', 4), now], '[3]', 'may only move back'],
    [
      [both(2, 1), halt, { kind: 'condition', condition: equal('E', false) }],
      '[2].condition.left.relation',
      'arity 2',
    ],
  ])('with the 2afa states %j', (states, pointer, message) => {
    expectFault(refuse('2afa', { start: 0, states }), `states${pointer}`, message);
  });

  const go = (target, guard = 1, direction = 'forward') => ({
    guard,
    direction,
    action: 'a',
    target,
    round: 0,
  });
  const state = (halts, ...transitions) => ({ halt: halts, transitions });
  const look = (start, freezes = false) => ({ kind: 'look', start, freezes });
  const twoAtoms = [
    [0, 0, 1],
    [1, 0, 1],
  ];

  test.each([
    [[], [], [state(2)], 'states[0].halt', 'no guard 2'],
    [[p], [[0, 0, 2]], [state(2)], 'guards[0][2]', 'an earlier guard'],
    [
      [p],
      [
        [0, 0, 1],
        [0, 2, 1],
      ],
      [state(3)],
      'guards[1][1]',
      'an atom after 0',
    ],
    [[p, p], [], [state(1)], 'atoms[1]', 'listed twice'],
    [[p], [[0, 0, 1]], [state(0, go(0), go(0, 2))], 'states[0].transitions[1]', 'not deterministic'],
    [[look(1)], [[0, 0, 1]], [state(2), state(2)], 'atoms[0]', 'depends on itself'],
    [[look(1)], [[0, 0, 1]], [state(2, go(1)), state(1)], 'states[1]', 'both the main automaton'],
    [
      [look(1)],
      [[0, 0, 1]],
      [state(2), state(1, { ...go(1), round: 1 })],
      'states[1].transitions[0].round',
      'no rounds',
    ],
    [[look(1), now.condition], twoAtoms, [state(2), state(3)], 'states[0]', 'no look-around freezes'],
    [
      [look(1, true), now.condition],
      twoAtoms,
      [state(2), state(3, go(1))],
      'states[1].transitions[0]',
      'only move back',
    ],
  ])('with the 2dfa %j %j %j', (atoms, guards, states, pointer, message) => {
    expectFault(refuse('2dfa', { atoms, guards, start: 0, states }), pointer, message);
  });

  const from = (next, accepting = false) => [{ accepting, next }];

  test.each([
    [[], [], from('s1'), 'states[0].next', 'from "s0" to "s0"'],
    [[], [], from('s0', true), 'states[0]', 'no path is empty'],
    [[p], [[0, 's0', 0]], from(0), 'decisions[0][2]', 'an earlier decision'],
    [[p], [[1, 's0', 's0']], from(0), 'decisions[0][0]', 'one of the 1 atoms'],
    [[p], [null], from(0), 'decisions[0]', 'a list of an atom and two branches'],
    [[{ kind: 'step', action: 'a' }], [[0, 's0', 's0']], from(0), 'states[0]', 'may not read a step'],
    [[{ kind: 'now', states: [now] }], [], from('s0'), 'atoms[0].states[0]', 'begin with a freeze'],
    [[{ kind: 'now', states: [freeze(1), halt] }], [], from('s0'), 'atoms[0].states[1]', 'only the run'],
  ])('with the dfa %j %j %j', (atoms, decisions, states, pointer, message) => {
    expectFault(refuse('dfa', { atoms, decisions, states }), pointer, message);
  });
});

test.each([
  ['2dfa', 'dfa', '--stage dfa or --stage 2afa'],
  ['dfa', '2dfa', '--stage 2dfa or --stage 2afa'],
  ['dfa', '2afa', '--stage 2afa'],
] as const)('a %s cannot become a %s, and says what can', (from, to, hint) => {
  expect(refusal(() => compile(readAutomaton(fixture(from)), to, new Budget())).hint).toContain(hint);
});
