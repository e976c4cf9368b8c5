import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { invariance } from '../../src/index.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { costArgument } from '../../src/invariance/argument.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom, shuffled } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';
import { runOn, sampleAutomaton } from '../support/running.js';

const range = (count) => [...Array(count).keys()];
const successors = (E, vertex) => [...new Set(E.filter(([from]) => from === vertex).map(([, to]) => to))];
const bothWays = (E) => E.flatMap(([from, to]) => [[from, to], [to, from]]);
const tuples = (random, size, count, arity) => range(count).map(() => range(arity).map(() => random(size)));
const elements = (random, size, count) => range(count).map(() => random(size));

/** The largest subset of `members` of which each is kept. */
function greatestSet(members, isKept) {
  const kept = members.filter((it) => isKept(it, members));
  return kept.length === members.length ? members : greatestSet(kept, isKept);
}

function pointsTo(random) {
  const domain = 2 + random(6);
  const [Addr, Assign, Load, Store, Ask] = [3, 2, 2, 2, 1].map((count) => tuples(random, domain, count, 2));
  const targets = range(domain).map((it) => new Set(successors(Addr, it)));
  const flow = (to, from) => targets[from].forEach((it) => targets[to].add(it));
  for (let pass = 0; pass < domain * domain; pass++) {
    for (const [p, q] of Assign) flow(p, q);
    for (const [p, q] of Load) for (const r of targets[q]) flow(p, r);
    for (const [p, q] of Store) for (const r of targets[p]) flow(r, q);
  }
  return [{ domain, relations: { Addr, Assign, Load, Store, Ask } }, Ask.some(([p, o]) => targets[p].has(o))];
}

/** By refining a partition. */
function bisimulation(random) {
  const domain = 2 + random(5);
  const Move = range(random(3 * domain)).map(() => [random(domain), Number(random(4) === 0), random(domain)]);
  let block = range(domain).map(() => 0);
  for (let pass = 0; pass < domain; pass++) {
    const signatures = range(domain).map((state) => {
      const moves = Move.filter(([from]) => from === state).map(([, action, to]) => `${action} ${block[to]}`);
      return [...new Set(moves)].sort().join();
    });
    block = signatures.map((it) => signatures.indexOf(it));
  }
  return [{ domain, relations: { Move, S: [0], T: [1] } }, block[0] === block[1]];
}

function threeCore(random) {
  const domain = 4 + random(4);
  const E = bothWays(tuples(random, domain, domain + random(3 * domain), 2).filter(([from, to]) => from !== to));
  const core = greatestSet(range(domain), (it, set) => successors(E, it).filter((to) => set.includes(to)).length >= 3);
  return [{ domain, relations: { E } }, core.length > 0];
}

/** By trying each positional strategy of the player, which is all that such a game needs. */
function buechi(random) {
  const domain = 2 + random(5);
  const E = tuples(random, domain, 2 * domain + random(domain), 2);
  const [A, F] = [elements(random, domain, random(domain)), elements(random, domain, 2)];
  function wins(moves) {
    const vertex = moves.length;
    if (vertex < domain) {
      const all = successors(E, vertex);
      return A.includes(vertex) || all.length === 0 ? wins([...moves, all]) : all.some((it) => wins([...moves, [it]]));
    }
    const reached = new Set([0]);
    for (const from of reached) for (const to of moves[from]) reached.add(to);
    const avoiding = greatestSet([...reached], (it, set) => !F.includes(it) && moves[it].some((to) => set.includes(to)));
    return avoiding.length === 0 && [...reached].every((it) => A.includes(it) || moves[it].length > 0);
  }
  return [{ domain, relations: { E, A, F, S: [0] } }, wins([])];
}

/** By a canonical text of each tree. */
function treeIsomorphism(random) {
  const size = 1 + random(6);
  const names = shuffled(range(2 * size + Number(random(8) === 0)), random);
  const trees = [names.slice(0, size), names.slice(size)];
  const E = bothWays(trees.flatMap((tree) => tree.slice(1).map((it, at) => [it, tree[random(at + 1)]])));
  const rooted = (vertex, parent) =>
    `(${successors(E, vertex).filter((it) => it !== parent).map((it) => rooted(it, vertex)).sort().join('')})`;
  const [left, right] = trees.map((tree) => tree.map((root) => rooted(root)).sort()[0]);
  return [{ domain: names.length, relations: { E, Left: trees[0] } }, left === right];
}

/** For each sample, what makes a random structure together with the answer of a plain algorithm. */
const PROBLEMS = {
  'points-to': pointsTo,
  bisimulation,
  'three-core': threeCore,
  buechi,
  'tree-isomorphism': treeIsomorphism,
};

describe.each(Object.entries(PROBLEMS))('%s', (name, instance) => {
  const automaton = sampleAutomaton(name);

  test.each(['accept', 'reject'])('gives %s on the structure named so', (verdict) => {
    const structure = JSON.parse(readFileSync(`samples/structures/${name}-${verdict}.json`, 'utf8'));
    expect(runOn(automaton, structure).verdict).toBe(verdict);
  });

  test('is proved invariant and polynomial', () => {
    expect(invariance(automaton, { upTo: 1 })).toMatchObject({ verdict: 'invariant', proved: true });
    expect(withPlan(automaton, new Budget(), (plan) => costArgument(plan).obstacle)).toBeNull();
  });

  test('agrees with a plain algorithm', () => {
    const random = seededRandom(7);
    const verdicts = new Set();
    for (let round = 0; round < rounds(60); round++) {
      const [structure, isAccepted] = instance(random);
      const { verdict } = runOn(automaton, structure);
      expect([structure, verdict]).toEqual([structure, isAccepted ? 'accept' : 'reject']);
      verdicts.add(verdict);
    }
    expect(verdicts.size).toBe(2);
  });
});
