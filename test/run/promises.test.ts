import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import {
  automatonText,
  certificateOf,
  compile,
  equiv,
  invariance,
  load,
  readAutomaton,
  readNames,
  replay,
  run,
  termText,
} from '../../src/index.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE } from '../support/cases.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { concreteProgram, pick } from '../support/generators.js';
import {
  SETS,
  aroundLoop,
  askedAgain,
  crowdedStructure,
  rotations,
  sparseStructure,
  treeStructure,
} from '../support/random-loops.js';
import { ROUNDS } from '../support/rounds.js';
import { SETTINGS, deterministic, runOn, setting } from '../support/running.js';
import { STAGES, programOf, viaFile } from '../support/stages.js';
import { Unknowns } from '../support/unknowns.js';

const sample = (name, term) => load(readFileSync(`samples/${name}.dldl`), { term });
const structure = (name) => JSON.parse(readFileSync(`samples/structures/${name}.json`, 'utf8'));
/** The first edge leads to a dead end. */
const DEAD_END = structure('connectivity-accept');
const answer = ({ verdict, assuming }) => [verdict, assuming];

test.each([
  ['promise(main)', ['reject', ['promise(main)']]],
  ['~promise(main)', ['accept', ['promise(main)']]],
  ['promise(~main)', ['accept', ['promise(~main)']]],
  ['promise(main) or Start', ['accept', ['promise(main)']]],
])('%s commits as a greedy run does, says so, and does not without promises', (term, expected) => {
  const program = sample('connectivity', term);
  const exact = run(sample('connectivity', term.replace('promise', '')), DEAD_END).verdict;
  for (const source of [program, viaFile(program, '2afa'), viaFile(program, '2dfa')]) {
    expect(answer(run(source, DEAD_END))).toEqual(expected);
    expect(answer(run(source, DEAD_END, { promises: false }))).toEqual([exact, undefined]);
  }
});

describe('nothing is assumed', () => {
  const WAY_FIRST = { ...DEAD_END, domain: ['a', 'c', 'b', 'd', 'e'] };

  test.each(['promise(main)', 'dom(promise(main))'])(
    'by an accept whose certificate stands by itself: %s',
    (term) => {
      const result = run(sample('connectivity', term), WAY_FIRST);
      expect(answer(result)).toEqual(['accept', undefined]);
      expect(
        replay(sample('connectivity', term), WAY_FIRST, certificateOf(result.run), { promises: false })
          .verdict,
      ).toBe('accept');
    },
  );

  test.each(['reach', 'even', 'even-degrees'])('where there is a proof: %s', (name) => {
    expect(answer(run(sample(name, 'promise(main)'), structure(`${name}-reject`)))).toEqual([
      'reject',
      undefined,
    ]);
  });

  test('of a choice that comes before the loop', () => {
    const twoSources = {
      relations: {
        E: [
          [0, 1],
          [2, 3],
        ],
        S: [0, 2],
        T: [3],
      },
    };
    expect(answer(run(sample('connectivity', 'promise(main)'), twoSources))).toEqual(['accept', undefined]);
  });

  test('by a count, by equiv, or by invariance', () => {
    const promised = sample('connectivity', 'promise(main)');
    expect(run(promised, DEAD_END, { count: true })).toMatchObject({ verdict: 'accept', count: 1n });
    for (const on of ['paths', 'structures'])
      expect(equiv(promised, sample('connectivity'), { on }).verdict).toBe('equal');
    expect(invariance(promised, { structure: DEAD_END })).toMatchObject({
      verdict: 'dependent',
      broken: ['promise(main)'],
    });
  });
});

test('a verdict that assumes nothing is that of the plain evaluator', () => {
  const random = seededRandom(111);
  const seen = new Set();
  const unknowns = new Unknowns();
  for (let round = 0; round < 50 * ROUNDS; round++) {
    const isLoop = round % 2 === 0;
    const { before, loop, after } = aroundLoop(random);
    const term = isLoop
      ? `${before} ; ${pick(random, ['', '~'])}(promise(${loop}) ; ${after})`
      : pick(random, [
          `promise(${concreteProgram(random)})`,
          concreteProgram(random, { turns: true, promises: true }),
        ]);
    const program = programOf(isLoop ? SETS : CONCRETE, term);
    const json = sparseStructure(random, 3);
    const plain = evaluateOnStructure(program, json, { depth: 24, maxNodes: 1500 }).verdict;
    const automaton = viaFile(program, '2dfa');
    const { verdict, assuming } = runOn(
      automaton,
      json,
      { maxStates: 500 },
      SETTINGS[round % SETTINGS.length][1],
    );
    if (unknowns.skips({ verdict }) || plain === 'unknown') continue;
    if (!assuming) expect([term, json, verdict]).toEqual([term, json, plain]);
    seen.add(`${verdict} ${assuming !== undefined}`);
  }
  expect(seen.size).toBe(4);
  unknowns.expectFew();
});

test('a test with a promise that is asked again still says what it assumes', () => {
  const random = seededRandom(113);
  const unknowns = new Unknowns();
  const used = new Set();
  const onUse = (technique) => used.add(technique);
  const cases = 30 * ROUNDS;
  let broken = 0;
  for (let round = 0; round < cases; round++) {
    const term = askedAgain(random);
    const automaton = deterministic(programOf(SETS, term));
    const check = (structures, exactly, names) => {
      const exact = runOn(automaton, structures[0], { maxStates: 500, promises: false }, setting(exactly));
      if (unknowns.skips(exact)) return;
      structures.forEach((json, at) => {
        const name = names[at % names.length];
        const result = runOn(automaton, json, { maxStates: 500 }, { ...setting(name), onUse });
        if (unknowns.skips(result)) return;
        if (result.assuming) broken += Number(result.verdict !== exact.verdict);
        else expect([term, json, name, result.verdict]).toEqual([term, json, name, exact.verdict]);
      });
    };
    // Symmetry comes first where it is eager, and leaves little for the other techniques to remember.
    const names = () => ['without symmetry', pick(random, SETTINGS)[0]];
    for (const size of [3, 3, 4, 4]) check(rotations(treeStructure(random, size)), 'none', names());
    check(rotations(sparseStructure(random, 3)), 'none', names());
    check([crowdedStructure(random)], 'default', ['default']);
  }
  unknowns.expectFew(0.1);
  expect(broken).toBeGreaterThan(cases / 8);
  expect([...used]).toEqual(expect.arrayContaining(['agendas', 'symmetry', 'rememberLookArounds']));
});

test.each(['promise(main)', '~promise(main)'])('invariance finds that %s is broken', (term) => {
  expect(invariance(sample('connectivity', term))).toMatchObject({
    verdict: 'dependent',
    broken: ['promise(main)'],
  });
});

test('the word takes no name from a program', () => {
  expect(readNames('promise ; a').actions).toEqual(['promise', 'a']);
  expect(termText(load('action a def promise(x) := x ; x def main := promise(a)'))).toBe('a ; a');
  expect(() => load('action a def main := promise(a, a)')).toThrow('takes 1 argument');
});

test('a term keeps its promise as text, and means the same at every stage', () => {
  expect(termText(load('action a prop p def main := promise(a ; while p do a end)'))).toBe(
    'a ; promise(while p do a end)',
  );
  for (const stage of STAGES)
    expect(
      equiv(compile('promise(~(a^ ; p?) ; b^)', { stage }), '~(a^ ; p?) ; b^', { on: 'words' }).verdict,
    ).toBe('equal');
});

test.each(['2afa', '2dfa'])('version 2 of a %s file opens, with its promise', (stage) => {
  const text = readFileSync(`test/fixtures/version-2.${stage}.json`, 'utf8');
  const automaton = readAutomaton(text);
  expect(answer(run(automaton, DEAD_END))).toEqual(['accept', ['promise(main)']]);
  expect(JSON.parse(automatonText(automaton)).version).toBe(2);
});

describe('the equations sample', () => {
  const automaton = compile(sample('equations'));

  test('rejects a large system by a plain run', () => {
    const random = seededRandom(112);
    const equations = () => Array.from({ length: 40 }, () => [random(40), random(40), random(40)]);
    const result = run(automaton, { domain: 40, relations: { Eq0: equations(), Eq1: equations() } });
    expect(answer(result)).toEqual(['reject', ['promise(Solve)']]);
  });

  test('tells apart a Cai-Fürer-Immerman pair that colour refinement does not', () => {
    const pair = ['cfi-untwisted', 'cfi-twisted'].map(structure);
    expect(pair.map((it) => run(automaton, it).verdict)).toEqual(['accept', 'reject']);

    const tuples = pair.flatMap(({ relations }, side) =>
      Object.entries(relations).flatMap(([name, rows]) =>
        rows.map((row) => [name, ...row.map((it) => `${side}${it}`)]),
      ),
    );
    const elements = [...new Set(tuples.flatMap((it) => it.slice(1)))];
    let colours = new Map(elements.map((it) => [it, 0]));
    for (let round = 0; round < 10; round++) {
      const views = elements.map((element) =>
        tuples
          .filter((it) => it.includes(element))
          .map((it) => `${it.indexOf(element)} ${it.map((part) => colours.get(part) ?? part)}`)
          .sort()
          .join(';'),
      );
      colours = new Map(elements.map((it, at) => [it, views.indexOf(views[at])]));
    }
    const [left, right] = ['0', '1'].map((side) =>
      elements
        .filter((it) => it[0] === side)
        .map((it) => colours.get(it))
        .sort(),
    );
    expect(left).toEqual(right);
  });
});

describe('advice', () => {
  const stuckOn = (name) => run(sample(name), structure(`${name}-reject`), { choice: 'first' }).advice;

  test('after stuck says what follows from it', () => {
    expect(stuckOn('reach')).toContain('so the structure is rejected');
    expect(stuckOn('two-colours')).toMatch(/proves nothing.*promise/);
    expect(stuckOn('equations')).toMatch(/proves nothing.*rests on a promise/);
  });

  test('after a limit names the choice that has no proof, and sends no one to a greedy run for a no', () => {
    const json = {
      domain: 40,
      relations: {
        E: [[0, 0]],
        Eq0: [
          [0, 1, 2],
          [3, 4, 5],
          [1, 4, 6],
        ],
        Eq1: [[0, 1, 2]],
      },
    };
    expect(run(compile(sample('two-colours')), json, { maxStates: 20 }).advice).toMatch(
      /choices of Guess.*promise.*cannot reject/,
    );
    expect(run(compile(sample('equations')), json, { maxStates: 2, promises: false }).advice).toContain(
      'leave out `promises: false`',
    );
    expect(run(compile(sample('reach')), structure('reach-accept'), { maxStates: 0 }).advice).toMatch(
      /^take a smaller structure/,
    );
  });
});
