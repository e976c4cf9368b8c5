/** Programs at the edges of the proofs, the promises and the standard library. Each says its answer on its first line. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { invariance, load, run } from '../../src/index.js';

function fixture(name) {
  const read = (extension) => readFileSync(`test/fixtures/misjudged/${name}.${extension}`, 'utf8');
  return { program: load(read('dldl')), structure: JSON.parse(read('json')) };
}

test.each(['entered-by-a-move-back', 'spread-from-a-label'])('%s is accepted', (name) => {
  const { program, structure } = fixture(name);
  expect(run(program, structure).verdict).toBe('accept');
});

test('promise-after-a-move-back is dependent, and its structure breaks the promise', () => {
  const { program, structure } = fixture('promise-after-a-move-back');
  for (const options of [{}, { structure }])
    expect(invariance(program, options)).toMatchObject({
      verdict: 'dependent',
      broken: [expect.stringContaining('promise')],
    });
  expect(invariance(program, { upTo: 1 }).proved).toBe(false);
});

test('hidden-promise is rejected, unless the verdict says what it assumes', () => {
  const { program, structure } = fixture('hidden-promise');
  expect(run(program, structure, { promises: false }).verdict).toBe('reject');
  const { verdict, assuming } = run(program, structure);
  expect(assuming ? 'assumed' : verdict).toMatch(/assumed|reject/);
});

describe('a long chain takes no stack', () => {
  const CHAIN = 'Copy(X; Y)^2000';
  const START = 'Guess(X) ; Add(M, X)';

  test.each([
    [`${START} ; |${CHAIN}> In(M, Y)`, 'accept'],
    [`${START} ; |${CHAIN}> ~In(M, Y)`, 'reject'],
    [`${START} ; |Follow(E, X; X)^2000] In(M, X)`, 'accept'],
    [`${START} ; Guess(Z) ; |any^- ; ${CHAIN}> In(M, Y)`, 'accept'],
    [`(Guess(X) ; ~In(M, X) ; ${CHAIN} ; Copy(Y; M))^ ; |Guess(X)] In(M, X)`, 'accept'],
    [`Saturate(M, X, |${CHAIN}> ~In(M, Y)) ; Guess(X) ; ~In(M, X)`, 'reject'],
    [`ForEach(X, Guess(X), ${CHAIN} ; Add(M, Y)) ; |Guess(X)] In(M, X)`, 'accept'],
  ])('%s', (term, verdict) => {
    const program = load('import std input E/2', { term });
    // prettier-ignore
    const structure = { domain: 2, relations: { E: [[0, 1], [1, 0]] } };
    expect(run(program, structure).verdict).toBe(verdict);
    expect(run(program, structure, { choice: 'first' }).verdict === 'accept').toBe(verdict === 'accept');
  });
});
