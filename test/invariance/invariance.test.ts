import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { compile } from '../../src/automata/automaton.js';
import { invariance } from '../../src/index.js';
import { checkInvariance } from '../../src/invariance/invariance.js';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { structureFromJson } from '../../src/structures/json.js';
import { Budget } from '../../src/support/budget.js';
import { ABSTRACT } from '../support/cases.js';
import { programOf } from '../support/stages.js';

const sample = (name: string, term?: string) =>
  programOf(readFileSync(new URL(`../../samples/${name}.dldl`, import.meta.url), 'utf8'), term);

test.each([
  ['even', 7, 4],
  ['size-four', 7, 1],
  ['same-size', 210, 50],
])('%s is invariant up to 6 elements', (name, structures, accepted) => {
  expect(checkInvariance(sample(name), { upTo: 6 })).toMatchObject({
    verdict: 'invariant',
    upTo: 6,
    structures,
    accepted,
  });
});

test('s-t connectivity is dependent at 3 elements, and both runs replay', () => {
  const automaton = compile(sample('connectivity'), '2dfa', new Budget());
  expect(checkInvariance(automaton, { upTo: 2 }).verdict).toBe('invariant');
  const { structure, acceptingRun, stuckRun } = checkInvariance(automaton, { upTo: 6 });
  expect(structure.domain.size).toBe(3);
  const verdicts = [acceptingRun, stuckRun].map(
    (run) => replay(automaton, structure, certificateOf(run), {}).verdict,
  );
  expect(verdicts).toEqual(['accept', 'stuck']);
});

test.each([
  [
    'a dead end beside the way',
    [
      [0, 1],
      [0, 2],
    ],
    { verdict: 'dependent' },
  ],
  [
    'one way only',
    [
      [0, 1],
      [1, 2],
    ],
    { verdict: 'invariant', accepted: 1 },
  ],
  ['no way at all', [[0, 1]], { verdict: 'invariant', accepted: 0 }],
])('a given graph with %s', (_, E, expected) => {
  const structure = structureFromJson({ domain: 3, relations: { E, S: [0], T: [2] } });
  expect(checkInvariance(sample('connectivity'), { structure })).toMatchObject(expected);
});

test('a limit gives unknown, with what was covered', () => {
  expect(invariance(sample('same-size'), { upTo: 6, maxStates: 100 })).toMatchObject({
    verdict: 'unknown',
    reason:
      'reached the limit of 100 states while going through structures; the term is invariant on every structure ' +
      'of up to 4 elements (70 structures, up to isomorphism), and on 30 structures of 5 elements',
  });
});

test('abstract names are refused', () => {
  expect(() => checkInvariance(programOf(ABSTRACT, 'a^'))).toThrow(/abstract/);
});

test.each([-1, 1.5, NaN])('the bound %d is refused', (upTo) => {
  expect(() => checkInvariance(sample('even'), { upTo })).toThrow('upTo must be a whole number');
});
