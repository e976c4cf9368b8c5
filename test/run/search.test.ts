import { describe, expect, test } from '@jest/globals';
import { mainQuery } from '../../src/core/main-query.js';
import { certificateOf, certificateText } from '../../src/run/record/certificate.js';
import { readCertificate } from '../../src/run/record/read-certificate.js';
import { replay } from '../../src/run/replay.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE, loadCases } from '../support/cases.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { concreteProgram, nowTest, pick, smallStructure } from '../support/generators.js';
import { ROUNDS } from '../support/rounds.js';
import {
  SETTINGS,
  SWITCHES,
  deterministic,
  endOfRun,
  runOn,
  structureFor,
  traceOf,
} from '../support/running.js';
import { programOf, viaFile } from '../support/stages.js';
import { Unknowns } from '../support/unknowns.js';

const CUT = { depth: 9, maxNodes: 1500 };
const LIMITS = { maxStates: 3000 };

test('every line of the conformance cases holds, from a compiled file', () => {
  for (const { term, structures, verdicts } of loadCases('run')) {
    const automaton = viaFile(programOf(CONCRETE, term), '2dfa');
    expect([term, structures.map((structure) => runOn(automaton, structure).verdict)]).toEqual([
      term,
      verdicts,
    ]);
  }
});

/** Checks one term on one structure under every setting, and returns whether the evaluator had a verdict. */
function checkAgainstEvaluator(term, structure, count, used, unknowns = new Unknowns()) {
  const program = programOf(`${CONCRETE} ${term.includes(':=') ? term : `def main := ${term}`}`);
  const automaton = deterministic(program);
  const plain = evaluateOnStructure(mainQuery(program), structure, CUT);
  const certificates = new Set(plain.certificates.map((node) => traceOf(node).join('|')));
  const agreed = {
    verdict: plain.verdict === 'unknown' ? undefined : plain.verdict,
    count: count && plain.complete ? BigInt(certificates.size) : undefined,
  };
  // Most settings find the same certificate.
  const replays = new Map();
  for (const [setting, optimisations] of SETTINGS) {
    const onUse = (technique) => used.add(`${technique} under ${setting}`);
    const result = runOn(automaton, structure, { ...LIMITS, count }, { ...optimisations, onUse });
    if (unknowns.skips(result)) continue;
    agreed.verdict ??= result.verdict;
    agreed.count ??= result.count;
    const found = {
      verdict: result.verdict,
      count: String(result.count),
      replayed: 'accept',
      isCertificate: true,
    };
    if (result.verdict === 'accept') {
      const text = certificateText(certificateOf(result.run));
      if (!replays.has(text))
        replays.set(
          text,
          replay(automaton, structureFor(automaton, structure), readCertificate(text)).verdict,
        );
      found.replayed = replays.get(text);
      found.isCertificate = !plain.complete || certificates.has(endOfRun(result.run).join('|'));
    }
    const context = { term, structure: JSON.stringify(structure), setting };
    const expected = {
      verdict: agreed.verdict,
      count: String(agreed.count),
      replayed: 'accept',
      isCertificate: true,
    };
    expect({ ...context, ...found }).toEqual({ ...context, ...expected });
  }
  return plain.verdict !== 'unknown';
}

test('a test that looks back only at its own steps is not relaxed under a negation', () => {
  const term = 'Guess(X) ; Guess(Y) ; (Edge(X; X) ; BG(now X != X))^ ; ~(Move(U; X) ; ~prev(Y = now X))';
  expect(
    checkAgainstEvaluator(term, { domain: 2, relations: { E: [[0, 1]], U: [1] } }, true, new Set()),
  ).toBe(true);
});

/** A loop that takes new elements under a random test of the history, where filters and symmetry meet. */
function historyLoop(random) {
  const choose = () =>
    pick(random, ['Guess(X)', 'Move(U; X)', 'Edge(Y; X)', 'Edge(X; X)', 'Guess(Y)', 'Fork']);
  const test = () => `${pick(random, ['', '~'])}(${nowTest(random)})`;
  const keep = () => pick(random, ['Move(X; Y)', 'id', 'Swap', 'Marked(X)']);
  const round = () => `${choose()} ; ${test()} ; ${keep()}`;
  const middle = pick(random, [`${round()} ; ${round()}`, `(${round()})^`, `(${round()} ; ${round()})^`]);
  return `Guess(X) ; Guess(Y) ; ${middle} ; ${pick(random, [round(), `~(${round()})`, test()])}`;
}

/** Random modules over four registers, so that sorts, constants, labels and modules with two heads occur. */
function randomModules(random) {
  const register = () => pick(random, [...'XXYYVW']);
  const bodies = [
    '',
    '',
    'U(x)',
    '@(x)',
    '@(x)',
    '@(y), E(y, x)',
    '@(y), E(x, y), U(x)',
    'E(x, _)',
    'Bit(x)',
  ];
  const tests = [
    'BG(now @ != @)',
    'BG(now X != X)',
    'BG(now X != X or now Y != Y)',
    '~(~(@ = One) since @ = now @)',
    '~(V = now V) since (V = now V and Y = now X)',
    'BE(V = now V and @ = now Y)',
    '@ != @',
    '@ = U',
    'Marked(@)',
    '~Linked',
    'id',
  ];
  const filled = (forms) => `${pick(random, forms).replace(/@/g, register)}`;
  const modules = ['A', 'B', 'C'].map((name) => {
    const heads = [...new Set([register(), pick(random, [...'XY'])])].slice(random(2) - 2);
    return `module ${name} { ${heads.map((head) => `${head}(x) <- ${filled(bodies)}`).join('. ')} }`;
  });
  const round = () => `${pick(random, [...'AAABBBCN'])} ; (${filled(tests)})`;
  const part = () =>
    pick(random, [round(), `(${round()})^`, `(${round()} ; ${round()})^`, `~(${round()} ; ${round()})`]);
  const opening = pick(random, ['Guess(V) ; Guess(X) ; Move(X; Y)', 'Move(U; V) ; Guess(W)', 'Guess(X)']);
  return `labels Bit { Zero, One } module N { } module Idle { V(x) <- V(x). W(x) <- W(x) } ${modules.join(' ')} def main := ${opening} ; ${part()} ; ${part()}`;
}

describe('each optimisation, on and off, agrees with the plain evaluator, and every certificate replays', () => {
  const usedInAll = new Set();

  test.each([
    ['verdicts of any term', 1, (random) => concreteProgram(random, { turns: true }), false],
    ['counts', 2, (random) => concreteProgram(random, { converse: false }), true],
    ['counts under tests of the history', 3, historyLoop, true],
    ['counts with random modules', 4, randomModules, true],
  ])('%s', (_, seed, termOf, count) => {
    const random = seededRandom(seed);
    const cases = 14 * ROUNDS;
    const used = new Set();
    const unknowns = new Unknowns();
    let decided = 0;
    for (let round = 0; round < cases; round++) {
      decided += Number(
        checkAgainstEvaluator(termOf(random), smallStructure(random, 5), count, used, unknowns),
      );
    }
    expect(decided).toBeGreaterThan(cases / 2);
    unknowns.expectFew();
    for (const use of used) usedInAll.add(use);
  });

  // Few of the random terms have a loop that is confluent.
  test('counts of a saturation', () => {
    const term = '(Guess(X) ; BG(now X != Y) ; Move(X; Y))^ ; Move(U; X) ; BE(now X = Y)';
    expect(checkAgainstEvaluator(term, { domain: 3, relations: { E: [], U: [1] } }, true, usedInAll)).toBe(
      true,
    );
  });

  // Few of these terms have a loop with a key. The tests of the proofs show those techniques at work.
  test.each(SWITCHES.filter((name) => !['keyedLoops', 'swappableLoops'].includes(name)))(
    '%s took effect in those cases when it was on, and never when it was off',
    (technique) => {
      expect(usedInAll).toContain(`${technique} under all`);
      expect(usedInAll).not.toContain(`${technique} under without ${technique}`);
    },
  );

  test.each(['agendas', 'results', 'partitions'])(
    'a full cache of %s was emptied in those cases',
    (cache) => {
      expect(usedInAll).toContain(`emptying ${cache} under tiny caches`);
    },
  );
});
