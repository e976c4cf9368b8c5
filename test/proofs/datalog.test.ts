import { expect, test } from '@jest/globals';
import { loopsOf } from '../../src/plan/loops.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { analysisOf } from '../../src/proofs/analysis.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { ROUNDS } from '../support/rounds.js';
import { SETTINGS, deterministic, runOn } from '../support/running.js';
import { programOf } from '../support/stages.js';

const VARIABLES = ['X', 'Y', 'Z', 'W'];
const INPUTS = [
  { name: 'U', arity: 1, stratum: -1 },
  { name: 'E', arity: 2, stratum: -1 },
  { name: 'F', arity: 3, stratum: -1 },
];
const range = (count) => [...Array(count).keys()];
const tuples = (size, arity) =>
  arity === 0 ? [[]] : tuples(size, arity - 1).flatMap((rest) => range(size).map((it) => [...rest, it]));
const variablesOf = ({ head, body }) => [...new Set([...body, head].flatMap(({ variables }) => variables))];

/** Up to three strata of up to two relations, with up to three rules each. Variables range over the domain. */
function randomDatalog(random) {
  const derived = range(1 + random(3)).flatMap((stratum) =>
    range(1 + random(2)).map((at) => ({
      name: `R${stratum}${at}`,
      arity: pick(random, [1, 1, 2, 2, 3]),
      stratum,
    })),
  );
  const atom = (relation, isNegated = false) => ({
    relation,
    isNegated,
    variables: range(relation.arity).map(() => VARIABLES[random(random(4) === 0 ? 4 : 3)]),
  });
  const rules = derived.flatMap((relation) =>
    range(1 + random(3)).map((number) => {
      const usable = [...INPUTS, ...derived].filter(
        ({ stratum }) => stratum < relation.stratum + Math.min(number, 1),
      );
      const body = range(1 + random(3))
        .map(() => pick(random, usable))
        .map((it) => atom(it, it.stratum < relation.stratum && random(3) === 0));
      return { head: atom(relation), body };
    }),
  );
  return { derived, rules, goal: atom(derived.at(-1)) };
}

function naive({ derived, rules, goal }, size, relations) {
  const sets = new Map([
    ...Object.entries(relations).map(([name, rows]) => [name, new Set(rows.map(String))]),
    ...derived.map(({ name }) => [name, new Set()]),
  ]);
  for (const stratum of new Set(derived.map((it) => it.stratum))) {
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const { head, body } of rules.filter((it) => it.head.relation.stratum === stratum)) {
        for (const values of tuples(size, VARIABLES.length)) {
          const row = ({ variables }) => String(variables.map((it) => values[VARIABLES.indexOf(it)]));
          const holds = (it) => sets.get(it.relation.name).has(row(it)) !== it.isNegated;
          if (holds(head) || !body.every(holds)) continue;
          sets.get(head.relation.name).add(row(head));
          isGrowing = true;
        }
      }
    }
  }
  return [...sets.get(goal.relation.name)].some((row) =>
    row.split(',').every((it, at) => sets.get(at % 2 === 0 ? 'S' : 'U').has(it)),
  );
}

/** Each rule and each loop is spelt in one of the ways that people would. */
function asProgram({ derived, rules, goal }, random) {
  const columns = ({ name, arity }) => range(arity).map((at) => `${name}_${at}`);
  const holds = ({ relation, variables, isNegated }) => {
    if (relation.stratum < 0) return `${isNegated ? '~' : ''}Is${relation.name}(${variables})`;
    const matches = columns(relation).map((column, at) => `${column} = now ${variables[at]}`);
    const absent = pick(random, [
      `~BE(${matches.join(' and ')})`,
      `BG(${matches.join(' or ').replaceAll(' = ', ' != ')})`,
    ]);
    return isNegated ? absent : `BE(${matches.join(' and ')})`;
  };
  const guesses = (variables) => variables.map((it) => `Guess(${it})`);
  const round = (rule) => {
    const inHead = [...new Set(rule.head.variables)];
    const others = variablesOf(rule).filter((it) => !inHead.includes(it));
    const isNew = holds({ ...rule.head, isNegated: true });
    const body = rule.body.map(holds);
    const asSoonAsBound = variablesOf(rule).flatMap((variable, at, all) => [
      `Guess(${variable})`,
      ...rule.body
        .filter(({ variables }) => Math.max(...variables.map((it) => all.indexOf(it))) === at)
        .map(holds),
    ]);
    const steps = pick(random, [
      [...guesses(variablesOf(rule)), ...body, isNew],
      [...guesses(inHead), isNew, `dom(${[...guesses(others), ...body].join(' ; ')})`],
      [...asSoonAsBound, isNew],
    ]);
    return `(${steps.join(' ; ')} ; Add${rule.head.relation.name}(${rule.head.variables}))`;
  };
  const loops = [...new Set(derived.map((it) => it.stratum))].map((stratum) => {
    const body = rules
      .filter(({ head }) => head.relation.stratum === stratum)
      .map(round)
      .join(' or ');
    return pick(random, [`(${body})^`, `(${body})^`, `while dom(${body}) do ${body} end`]);
  });
  const asked = VARIABLES.slice(0, goal.relation.arity);
  const parameters = (arity) => range(arity).map((at) => `A${at}`);
  return [
    'input U/1, E/2, F/3, S/1',
    'module Guess(To) { To(x) <- }',
    'module Pick(Set; To) { To(x) <- Set(x) }',
    ...INPUTS.map(
      ({ name, arity }) =>
        `prop Is${name}(${parameters(arity)}) { ${range(arity).map((at) => `A${at}(x${at})`)}, ${name}(${range(arity).map((at) => `x${at}`)}) }`,
    ),
    ...derived.map(
      (it) =>
        `module Add${it.name}(${parameters(it.arity)}) { ${columns(it)
          .map((column, at) => `${column}(x) <- A${at}(x)`)
          .join('. ')} }`,
    ),
    `def main := ${[...loops, ...asked.map((it, at) => `Pick(${at % 2 === 0 ? 'S' : 'U'}; ${it})`), holds({ ...goal, variables: asked })].join(' ; ')}`,
  ].join('\n');
}

test('stratified Datalog programs are all proved, and agree with a naive evaluation', () => {
  const random = seededRandom(71);
  const verdicts = new Set();
  for (let round = 0; round < 10 * ROUNDS; round++) {
    const datalog = randomDatalog(random);
    const text = asProgram(datalog, random);
    const automaton = deterministic(programOf(text));
    const unproved = withPlan(automaton, new Budget(), (plan) =>
      loopsOf(plan)
        .loops.map((loop) => analysisOf(plan).ofLoop(loop))
        .filter(({ kind }) => kind !== 'confluent'),
    );
    expect([text, unproved.map(({ message, kind }) => message ?? kind)]).toEqual([text, []]);
    for (const [, optimisations] of SETTINGS.slice(0, 2)) {
      const size = 3 + random(2);
      const relations = {
        S: [[random(size)]],
        ...Object.fromEntries(
          INPUTS.map(({ name, arity }) => [name, tuples(size, arity).filter(() => random(arity + 1) === 0)]),
        ),
      };
      const verdict = naive(datalog, size, relations) ? 'accept' : 'reject';
      const found = ['search', 'first'].map(
        (choice) => runOn(automaton, { domain: size, relations }, { choice }, optimisations).verdict,
      );
      expect([text, relations, found[0], found[1] === 'accept']).toEqual([
        text,
        relations,
        verdict,
        verdict === 'accept',
      ]);
      verdicts.add(verdict);
    }
  }
  expect(verdicts.size).toBe(2);
});
