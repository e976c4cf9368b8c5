import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { proofObligations } from '../../src/index.js';
import { loopsOf } from '../../src/plan/loops.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { analysisOf } from '../../src/proofs/analysis.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';
import { SETTINGS, deterministic, handWrittenText, runOn } from '../support/running.js';
import { programOf, viaFile } from '../support/stages.js';
import { testWithZ3, z3 } from '../support/z3.js';

const range = (count) => [...Array(count).keys()];
const successors = (E, vertex) => [...new Set(E.filter(([from]) => from === vertex).map(([, to]) => to))];

function leastSet(size, isDue) {
  const set = new Set();
  for (let pass = 0; pass < size; pass++) for (const element of range(size)) if (isDue(element, set)) set.add(element);
  return set;
}
const reached = (size, E, seeds) => leastSet(size, (it, set) => seeds.includes(it) || E.some(([from, to]) => to === it && set.has(from)));

function isColourable(size, E, colours, given = []) {
  if (E.some(([from, to]) => from < given.length && given[from] === given[to])) return false;
  return given.length === size || range(colours).some((colour) => isColourable(size, E, colours, [...given, colour]));
}

/** For each sample, what is proved of its outer loop, and the textbook answer. */
const PROBLEMS = {
  reach: ['confluent', (size, { E, S, T }) => T.some((it) => reached(size, E, S).has(it))],
  horn: [
    'confluent',
    (size, { Fact, Rule, Bad }) => {
      const model = leastSet(size, (it, set) => Fact.includes(it) || Rule.some(([a, b, c]) => c === it && set.has(a) && set.has(b)));
      return !Bad.some((it) => model.has(it));
    },
  ],
  'remove-sources': ['confluent', (size, { E }) => range(size).every((it) => !reached(size, E, successors(E, it)).has(it))],
  closure: ['confluent', (size, { E }) => range(size).every((it) => reached(size, E, successors(E, it)).size === size)],
  'win-move': [
    'confluent',
    (size, { E, S }) => {
      const won = leastSet(size, (it, set) => successors(E, it).some((next) => successors(E, next).every((last) => set.has(last))));
      return S.some((it) => won.has(it));
    },
  ],
  'even-degrees': ['keyed', (size, { E }) => range(size).every((it) => successors(E, it).length % 2 === 0)],
  'three-colours': ['swappable', (size, { E }) => isColourable(size, E, 3)],
  'two-colours': [undefined, (size, { E }) => isColourable(size, E, 2)],
};

/** Each sample, and its spelling without rules if that is another. */
const spellingsOf = (name) =>
  [...new Set([readFileSync(`samples/${name}.dldl`, 'utf8'), handWrittenText(name)])].map((text, at) => [
    at === 0 ? name : `${name} without rules`,
    name,
    text,
  ]);

describe.each(Object.keys(PROBLEMS).flatMap(spellingsOf))('%s', (_, name, text) => {
  const [kind, textbook] = PROBLEMS[name];
  const automaton = viaFile(programOf(text), '2dfa');

  test.each(['accept', 'reject'])('gives %s on the structure named so', (verdict) => {
    const structure = JSON.parse(readFileSync(`samples/structures/${name}-${verdict}.json`, 'utf8'));
    expect(runOn(automaton, structure).verdict).toBe(verdict);
  });

  test(`has a loop that is ${kind ?? 'not proved'}, from a compiled file`, () => {
    expect(withPlan(automaton, new Budget(), (plan) => analysisOf(plan).ofLoop(loopsOf(plan).loops[0]).kind)).toBe(kind);
  });

  test('agrees with the textbook algorithm', () => {
    const random = seededRandom(6);
    const verdicts = new Set();
    for (let round = 0; round < rounds(150); round++) {
      const size = 1 + random(kind === 'confluent' ? 24 : 7);
      const tuples = (count, arity) => range(count).map(() => (arity === 1 ? random(size) : range(arity).map(() => random(size))));
      const [E, Rule] = [tuples(random(3 * size), 2), tuples(random(6 * size), 3)];
      const relations = { E, Rule, S: tuples(1, 1), T: tuples(2, 1), Fact: tuples(3, 1), Bad: tuples(1, 1) };
      const verdict = textbook(size, relations) ? 'accept' : 'reject';
      const found = runOn(automaton, { domain: size, relations }, {}, SETTINGS[round % 2][1]).verdict;
      expect([size, relations, found]).toEqual([size, relations, verdict]);
      verdicts.add(verdict);
    }
    expect(verdicts.size).toBe(2);
  });
});

testWithZ3.each([...Object.keys(PROBLEMS).slice(0, -1), 'even', 'same-size', 'size-four', 'tutorial/degrees'].flatMap(spellingsOf))(
  'z3 confirms the obligations of %s',
  (_, __, text) => {
    const script = proofObligations(deterministic(programOf(text)));
    const count = script.match(/\(check-sat\)/g).length;
    expect(z3(script)).toEqual(Array(count).fill('unsat'));
  },
);
