import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { Construction } from '../../../src/automata/one-way/construction.js';
import { Bdd } from '../../../src/decision-diagrams/bdd.js';
import { compile, loadLtlf } from '../../../src/index.js';
import { type Formula, formulas, holds, textOf } from '../../ltlf/formulas.js';
import { reads } from '../../ltlf/reads.js';
import { rounds, share } from '../../support/rounds.js';

const ATOMS = [...'abcdefgh'];
const literals = fc.constantFrom<Formula>(...ATOMS, ...ATOMS.map((atom): Formula => ['!', atom]));

/** As games are written: a long list of rules about this position and the next, inside a few other requirements. */
const games = fc
  .tuple(
    fc.array(fc.tuple(literals, literals, literals, literals), { minLength: 9, maxLength: 12 }),
    fc.array(fc.tuple(fc.constantFrom('&', '|', '->'), formulas(2, ATOMS)), { minLength: 2, maxLength: 3 }),
  )
  .map(([rules, around]) => {
    const all = rules
      .map(([p, q, r, s]): Formula => ['->', ['&', ['&', p, q], ['X[!]', r]], ['WX', s]])
      .reduce((left, right) => ['&', left, right]);
    return around.reduce<Formula>((inner, [operator, other]) => [operator, other, inner], ['G', all]);
  });

test('the dfa of a random game agrees with the evaluator', () => {
  const inContext = jest.spyOn(Construction.prototype, 'aroundMainPart');
  const sorted = jest.spyOn(Bdd.prototype, 'support');
  const traces = fc.sample(fc.array(fc.subarray(ATOMS), { minLength: 1, maxLength: 5 }), {
    seed: 1,
    numRuns: rounds(150),
  });
  const verdicts = new Set<boolean>();
  for (const game of fc.sample(games, { seed: 2, numRuns: rounds(40) })) {
    const dfa = compile(loadLtlf(textOf(game), { next: 'weak' }), { stage: 'dfa' });
    const wrong = traces.find((trace) => reads(dfa, trace) !== holds(game, trace, true));
    expect({ game: textOf(game), wrong }).toEqual({ game: textOf(game), wrong: undefined });
    for (const trace of traces) verdicts.add(reads(dfa, trace));
  }
  expect(verdicts.size).toBe(2);
  expect(inContext.mock.results.filter(({ value }) => value).length).toBeGreaterThan(share(10));
  expect(sorted).toHaveBeenCalled();
});
