import { expect, test } from '@jest/globals';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { seededRandom } from '../../src/support/random.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { finalState, statesOf, visible } from '../support/final-state.js';
import { pick } from '../support/generators.js';
import { Naive, strata } from '../support/naive-rules.js';
import { not, scriptText, seq } from '../support/notation.js';
import { FULL, Scripts, instanceWithHubs, randomInstance } from '../support/random-rules.js';
import { refusal } from '../support/refusal.js';
import { rounds } from '../support/rounds.js';
import { SETTINGS, runOn, setting, structureFor } from '../support/running.js';
import { programOf, viaFile } from '../support/stages.js';
import { Unknowns } from '../support/unknowns.js';

const range = (count) => [...Array(count).keys()];
const SMALL = { ...FULL, size: 2 };
const LIMITS = { maxStates: 20_000 };

/**
 * Returns what runs a program, from its compiled file, and expects an outcome of the naive evaluator. A greedy run may
 * be stuck only if the program fails, or has a choice to make.
 */
function checker(script, instance, automaton = viaFile(programOf(scriptText(script)), '2dfa')) {
  const naive = new Naive(script, instance);
  const outcomes = naive.outcomes().map((state) => visible(script, state));
  return (options, name, onUse) => {
    const result = runOn(automaton, instance, options, { ...setting(name), onUse });
    const { verdict, run } = result;
    const isGreedy = options.choice === 'first' || options.choice === 'random';
    if (verdict === 'unknown' && options.maxStates) return result;
    if (verdict === 'stuck' && naive.hadChoice) return result;
    const context = { program: scriptText(script), instance: JSON.stringify(instance), name, options };
    const found = verdict === 'accept' ? visible(script, finalState(script, statesOf(run))) : verdict;
    const expected = outcomes.includes(found) ? found : (outcomes[0] ?? (isGreedy ? 'stuck' : 'reject'));
    expect({ ...context, found }).toEqual({ ...context, found: expected });
    if (verdict === 'accept' && name === 'default') {
      const replayed = replay(automaton, structureFor(automaton, instance), certificateOf(run)).verdict;
      expect({ ...context, replayed }).toEqual({ ...context, replayed: 'accept' });
    }
    return result;
  };
}

/** On a structure of up to two elements and on a larger one. Returns the number of steps that the runs made. */
function checkEveryWay(script, random, seed) {
  const automaton = viaFile(programOf(scriptText(script)), '2dfa');
  const lengths = [random(3), 3 + random(2)].map((size) => {
    const check = checker(script, randomInstance(random, size), automaton);
    check({ choice: 'first' }, 'all');
    check({ choice: 'random', seed }, seed % 2 === 0 ? 'all' : 'default');
    check({}, seed % 2 === 0 ? 'tiny caches' : 'all');
    return check({}, 'default').run?.length ?? 0;
  });
  return lengths[0] + lengths[1];
}

test.each([
  ['rules', 301, 100],
  ['stages', 302, 60],
])('random %s derive the relations of the naive evaluator', (kind, seed, count) => {
  const random = seededRandom(seed);
  const lengths = range(rounds(count)).map((round) => {
    const scripts = new Scripts(random);
    return checkEveryWay(scripts.script(scripts.opening(), scripts.block(kind)), random, round);
  });
  expect(lengths.filter((steps) => steps > 30).length).toBeGreaterThan(lengths.length / 3);
});

test('so do blocks among changes, tests, modules and local names', () => {
  const random = seededRandom(303);
  for (let round = 0; round < rounds(80); round++) {
    const scripts = new Scripts(random, SMALL);
    checkEveryWay(scripts.script(scripts.opening(), scripts.statement(), scripts.statement()), random, round);
  }
});

test('inside a test, where no run shows them, the relations are the same', () => {
  const random = seededRandom(304);
  const compared = { A: 1, B: 1, C: 1, P: 2, Q: 2, W: 3 };
  const verdicts = { accept: 0, reject: 0 };
  for (let round = 0; round < rounds(60); round++) {
    const scripts = new Scripts(random, SMALL);
    const work = seq(
      scripts.opening(),
      scripts.block(pick(random, ['rules', 'stages'])),
      scripts.statement(),
    );
    const { domain, relations } = randomInstance(random, 3);
    const [state] = new Naive(scripts.script(work), { domain, relations }).outcomes();
    const wanted = Object.keys(compared).map((name) => [
      `Wanted${name}`,
      [...(state.get(name) ?? [])]
        .map((row) => row.split(',').map(Number))
        .filter((row) => !row.includes(NaN)),
    ]);
    const asWanted = scripts.asWanted(Object.keys(compared));
    const declared = scripts.script(
      round % 2 === 0 ? not(not(seq(work, asWanted))) : not(seq(work, not(asWanted))),
    );
    const inputs = Object.entries(compared).map(([name, arity]) => [`Wanted${name}`, arity]);
    const script = { ...declared, inputs: { ...declared.inputs, ...Object.fromEntries(inputs), Element: 1 } };
    const automaton = viaFile(programOf(scriptText(script)), '2dfa');
    const fullest = wanted.toSorted(([, one], [, other]) => other.length - one.length)[0];
    for (const given of [wanted, [...wanted, [fullest[0], fullest[1].slice(1)]]]) {
      const all = { ...relations, ...Object.fromEntries(given), Element: range(domain).map((it) => [it]) };
      const check = checker(script, { domain, relations: all }, automaton);
      check({ choice: 'first' }, 'all');
      verdicts[check({}, 'default').verdict]++;
    }
  }
  expect(Math.min(verdicts.accept, verdicts.reject)).toBeGreaterThan(rounds(60) / 2);
});

test('no technique changes them, alone or left out', () => {
  const random = seededRandom(305);
  const unknowns = new Unknowns();
  for (let round = 0; round < rounds(36); round++) {
    const scripts = new Scripts(random, { ...SMALL, maxArity: 2 });
    const work = round % 3 === 0 ? scripts.statement() : scripts.block(round % 3 === 1 ? 'rules' : 'stages');
    const check = checker(scripts.script(scripts.opening(), work), randomInstance(random, 2 + random(2)));
    for (const [name] of SETTINGS.filter((_, at) => (at + (round >> 1)) % 2 === 0))
      unknowns.skips(check({ ...LIMITS, choice: pick(random, ['search', 'search', 'first']) }, name));
  }
  unknowns.expectFew();
});

test('nor on structures with hubs, where agendas and saturation take effect', () => {
  const random = seededRandom(306);
  const cases = rounds(60);
  const counts = {};
  const onUse = (technique) => (counts[technique] = (counts[technique] ?? 0) + 1);
  for (let round = 0; round < cases; round++) {
    const scripts = new Scripts(random, { ...FULL, maxArity: 2, depth: 1 });
    const [kind, heads] = [
      round % 2 === 0 ? 'rules' : 'stages',
      pick(random, [['A'], ['A'], ['A', 'B'], ['P']]),
    ];
    const others = scripts.rules(kind === 'rules', heads).slice(0, random(3));
    const block = scripts.block(kind, [
      ...others,
      ...heads.map((it) => scripts.spreading(it, kind === 'rules')),
    ]);
    const script = scripts.script(
      scripts.opening(),
      block,
      ...(round % 3 === 0 ? [scripts.change(), block] : []),
    );
    const check = checker(script, instanceWithHubs(random, 38 + random(4)));
    check({}, 'all', onUse);
    check({ choice: 'random', seed: round }, 'small caches');
    check({ choice: 'first' }, pick(random, ['default', 'without agendas', 'without saturation']));
  }
  for (const technique of ['queries', 'agendas', 'saturation', 'counting'])
    expect([technique, counts[technique] > cases / 6]).toEqual([technique, true]);
});

test('under the plain evaluator of the semantics, the expansion has just the naive outcomes', () => {
  const random = seededRandom(307);
  const cases = rounds(160);
  let [complete, withTuples] = [0, 0];
  for (let round = 0; round < cases; round++) {
    const scripts = new Scripts(random, { ...SMALL, maxArity: round % 4 === 0 ? 3 : 2 });
    const work = round % 3 === 0 ? scripts.statement() : scripts.block(round % 3 === 1 ? 'rules' : 'stages');
    const script = scripts.script(scripts.opening(), work);
    const instance = randomInstance(random, pick(random, [0, 1, 2, 2, 2]));
    const program = scriptText(script);
    const plain = evaluateOnStructure(programOf(program), instance, { depth: 80, maxNodes: 1000 });
    const distinct = (states) => [...new Set(states.map((state) => visible(script, state)))].sort();
    const found = distinct(plain.certificates.map((node) => finalState(script, node.trace())));
    const naive = distinct(new Naive(script, instance).outcomes());
    const expected = plain.complete ? naive : naive.filter((it) => found.includes(it));
    expect({ program, instance, found }).toEqual({ program, instance, found: expected });
    complete += Number(plain.complete);
    withTuples += Number(found.some((it) => /^[FABCPQW] /m.test(it)));
  }
  expect(complete).toBeGreaterThan(0.7 * cases);
  expect(withTuples).toBeGreaterThan(0.25 * cases);
});

test('free rules are refused just if no order of strata suits them', () => {
  const random = seededRandom(308);
  const cases = rounds(400);
  let refused = 0;
  for (let round = 0; round < cases; round++) {
    const scripts = new Scripts(random, SMALL);
    const rules = scripts.rules(false);
    const text = scriptText(scripts.script(scripts.block('rules', rules)));
    if (strata(rules)) programOf(text);
    else expect(refusal(() => programOf(text)).message).toMatch(/depends on itself through '(not|count)'/);
    refused += Number(!strata(rules));
  }
  expect(Math.min(refused, cases - refused)).toBeGreaterThan(cases / 5);
});
