import { describe, expect, test } from '@jest/globals';
import { compile } from '../../src/automata/automaton.js';
import { acceptsPath } from '../../src/paths/accepts.js';
import { readPath } from '../support/paths.js';
import { pathWarnings } from '../../src/paths/path-warnings.js';
import { Budget } from '../../src/support/budget.js';
import { LimitError } from '../../src/support/errors.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE, loadCases } from '../support/cases.js';
import { holdsOnPath, pairsOnPath } from '../support/evaluator.js';
import { abstractPath, abstractTerm, concretePath, concreteTerm, nowTest } from '../support/generators.js';
import { refusal } from '../support/refusal.js';
import { rounds } from '../support/rounds.js';
import { STAGES, programOf, viaFile } from '../support/stages.js';

const accepts = (automaton, path) => acceptsPath(automaton, path, new Budget());

function pairsOf(automaton, path) {
  const positions = [...path.states.keys()];
  return positions.flatMap((from) =>
    positions.filter((to) => accepts(automaton, { ...path, from, to })).map((to) => [from, to]),
  );
}

describe.each(['2afa', '2dfa'] as const)('a %s', (stage) => {
  test('gives the pairs of every path case', () => {
    for (const { term, paths, pairs } of loadCases('paths')) {
      const automaton = viaFile(programOf(ABSTRACT, term), stage);
      expect([term, paths.map((path) => pairsOf(automaton, path))]).toEqual([term, pairs]);
    }
  });
});

describe.each(STAGES)('a %s', (stage) => {
  test.each([
    ['abstract terms', ABSTRACT, (random) => abstractTerm(random, { depth: 4 })],
    ['walks both ways', ABSTRACT, (random) => `((${abstractTerm(random)})^)^- ; ${abstractTerm(random)}^`],
    ['concrete terms', CONCRETE, (random) => concreteTerm(random)],
    ['tests with now', CONCRETE, (random) => `any^ ; (${nowTest(random, 3)})`],
  ])('agrees with the evaluator on %s', (_, declarations, newTerm) => {
    const random = seededRandom(1);
    for (let round = 0; round < rounds(40); round++) {
      const term = newTerm(random);
      const program = programOf(declarations, term);
      const automaton = viaFile(program, stage);
      for (let count = 0; count < 4; count++) {
        const path =
          declarations === ABSTRACT ? abstractPath(random) : concretePath(random, program.vocabulary);
        const [found, expected] =
          stage === 'dfa'
            ? [accepts(automaton, path), holdsOnPath(program, path)]
            : [pairsOf(automaton, path), pairsOnPath(program, path)];
        expect([term, path, found]).toEqual([term, path, expected]);
      }
    }
  });

  test('asks about the history of a long path in work that grows with its length', () => {
    const term = 'while ~Last do Guess(X) ; BG(now X != Y) ; Move(X; Y) end';
    const automaton = viaFile(programOf(CONCRETE, term), stage);
    const elements = 1_000;
    const states = Array.from({ length: 2 * elements + 1 }, (_, at) => ({
      registers: { X: at > 0 ? (at - 1) >> 1 : null, Y: at > 1 ? (at - 2) >> 1 : null },
    }));
    const path = { structure: { domain: elements }, states };
    const bounded = () => new Budget({ maxStates: 30 * states.length });
    expect(acceptsPath(automaton, path, bounded())).toBe(true);
    states.push({ registers: { X: 7, Y: elements - 1 } }, { registers: { X: 7, Y: 7 } });
    expect(acceptsPath(automaton, path, bounded())).toBe(false);
  });

  test('walks 100,000 states there and back', () => {
    const automaton = viaFile(programOf(ABSTRACT, 'a^ ; <a^| p'), stage);
    const states = Array.from({ length: 100_000 }, (_, at) => (at === 0 ? { props: ['p'] } : { via: ['a'] }));
    expect(accepts(automaton, { states })).toBe(true);
  });
});

describe('a path file', () => {
  const program = programOf(
    `${CONCRETE} labels Bit { Zero } module Clear { X(x) <- Zero(x) }`,
    'Guess(X) or Clear',
  );
  const automaton = compile(program, '2afa', new Budget());
  const decide = (text, reader = automaton) =>
    acceptsPath(reader, readPath(text, 'p.json'), new Budget(), 'p.json');
  const holding = (registers, domain = '2') =>
    `{"structure": {"domain": ${domain}}, "states": [{}, {"registers": ${registers}}]}`;

  test.each([
    ['[]', undefined, 'this is not a path'],
    ['{"states": []}', 'states', 'at least 1 item'],
    ['{"states": [{"prop": ["p"]}]}', 'states[0]', 'unknown key "prop"'],
    ['{"states": [{"via": "a"}]}', 'states[0].via', 'expected a list'],
    ['{"states": [{}], "to": 1}', 'to', 'there is no position 1'],
    ['{"states": [{}], "from": -1}', 'from', 'there is no position -1'],
    [
      '{"states": [{"registers": {"X": 0}}]}',
      'states[0].registers.X',
      '0 is neither in the domain nor a label',
    ],
    [holding('{"X": 2}'), 'states[1].registers.X', '2 is neither in the domain'],
    [holding('{"X": [1]}'), 'states[1].registers.X', 'but found a list of 1'],
    [holding('{"U": 1}'), 'states[1].registers.U', 'not a register'],
    [holding('{}', '-1'), 'structure.domain', '"domain" must be'],
  ])('%s is refused', (text, pointer, message) => {
    const error = refusal(() => decide(text));
    expect(error.place).toEqual({ file: 'p.json', pointer });
    expect(error.message).toContain(message);
  });

  test('needs the inputs that the term reads, wherever it reads them', () => {
    const reader = compile(programOf(CONCRETE, 'id or Fork'), '2afa', new Budget());
    expect(refusal(() => decide('{"states": [{}]}', reader)).message).toContain('no "structure"');
    expect(refusal(() => decide(holding('{}'), reader)).message).toContain('E/2 is missing');
  });

  test('names a label plainly, unless an element hides it', () => {
    const clear = compile(
      programOf('labels Bit { Zero } module Clear { X(x) <- Zero(x) }', 'Clear'),
      '2dfa',
      new Budget(),
    );
    expect(decide(holding('{"X": "Zero"}'), clear)).toBe(true);
    expect(decide(holding('{"X": "Zero"}', '["Zero"]'), clear)).toBe(false);
    expect(decide(holding('{"X": {"label": "Zero"}}', '["Zero"]'), clear)).toBe(true);
  });

  test('may have registers of another term, which a step must keep', () => {
    expect(decide(holding('{"X": 1}'))).toBe(true);
    expect(decide(holding('{"X": 1, "__proto__": 1}'))).toBe(false);
  });

  test('gets a warning for each name that the term does not know', () => {
    const { vocabulary } = programOf('action step prop ready module M { Reach(x) <- }', 'step');
    const states = [
      { props: ['raedy', 'ready'] },
      { via: ['M', 'step'], props: ['raedy'], registers: { Rech: 0 } },
    ];
    expect(pathWarnings(vocabulary, { states }).map(({ place, hint }) => [place.pointer, hint])).toEqual([
      ['states[0].props', 'did you mean ready?'],
      ['states[1].via', undefined],
      ['states[1].registers', 'did you mean Reach?'],
    ]);
  });

  test('with other ends is referred from the dfa to the stages that can answer', () => {
    const dfa = compile(program, 'dfa', new Budget());
    expect(refusal(() => decide('{"states": [{}, {}], "to": 0}', dfa)).hint).toContain('2afa or a 2dfa');
  });

  test('is read within the limits', () => {
    const path = readPath(holding('{"X": 1}'));
    expect(() => acceptsPath(automaton, path, new Budget({ maxStates: 1 }))).toThrow(LimitError);
  });
});
