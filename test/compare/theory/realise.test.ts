import { describe, expect, test } from '@jest/globals';
import { Meanings } from '../../../src/compare/theory/facts.js';
import { isRealisable, realise, unrealisableCore } from '../../../src/compare/theory/realise.js';
import { loadPrograms } from '../../../src/core/load.js';
import { Budget } from '../../../src/support/budget.js';
import { type Random, seededRandom } from '../../../src/support/random.js';
import { pick } from '../../support/generators.js';
import { Meaning, type PlainPath, type TreeNode } from '../../support/models.js';
import { rounds, share } from '../../support/rounds.js';
import {
  MODULES,
  randomCondition,
  randomDeclarations,
  randomRegisters,
  randomStructure,
} from '../random-theories.js';

const STATES = 3;

/** Claims about three states, without their truth values, and the plain way to find those on a path. */
function randomQuestions(random: Random) {
  const terms = Array.from({ length: 2 + random(8) }, () =>
    random(3) === 0 ? pick(random, MODULES) : randomCondition(random),
  );
  const { programs } = loadPrograms(randomDeclarations(random), { terms });
  const { vocabulary } = programs[0];
  const meanings = new Meanings(vocabulary);
  const questions = programs.map(({ term }) => {
    const at = 1 + random(STATES - 1);
    if (term.kind === 'step') {
      const truth = (meaning: Meaning, nodes: TreeNode[]) => meaning.isStep(term.action, nodes[at]);
      return { fact: meanings.ofAction(term.action), at, other: at - 1, truth };
    }
    let { condition } = term;
    if (
      condition.kind === 'equal' &&
      vocabulary.registers.includes(condition.left.relation) &&
      random(4) === 0
    ) {
      condition = { ...condition, left: { ...condition.left, now: true } };
    }
    const truth = (meaning: Meaning, nodes: TreeNode[]) =>
      meaning.holds(condition, nodes[at - 1], nodes[STATES - 1]);
    return { fact: meanings.ofCondition(condition), at: at - 1, other: STATES - 1, truth };
  });
  const truthsOn = ({ structure, states }: PlainPath) => {
    const meaning = new Meaning(vocabulary, structure);
    const nodes: TreeNode[] = [];
    for (const state of states) nodes.push(meaning.node(nodes.at(-1) ?? null, state));
    return questions.map(({ truth }) => truth(meaning, nodes));
  };
  const claims = (truths: boolean[]) => questions.map((question, at) => ({ ...question, holds: truths[at] }));
  return { signature: meanings.signature, count: questions.length, claims, truthsOn };
}

describe('claims about registers and a structure', () => {
  test('whatever is true of some states is found realisable', () => {
    const random = seededRandom(1);
    for (let round = 0; round < rounds(150); round++) {
      const { signature, claims, truthsOn } = randomQuestions(random);
      for (let model = 0; model < 20; model++) {
        const structure = randomStructure(random);
        const states = [{ registers: randomRegisters(random, structure.domain) }];
        while (states.length < STATES) {
          const changed = Object.entries(randomRegisters(random, structure.domain)).filter(
            () => random(3) === 0,
          );
          states.push({ registers: { ...states.at(-1).registers, ...Object.fromEntries(changed) } });
        }
        const given = claims(truthsOn({ structure, states }));
        if (!isRealisable(given, signature, new Budget()))
          throw new Error(JSON.stringify({ given, structure, states }));
      }
    }
  });

  test('a realisation makes every claim true, and a core is a least conflict', () => {
    const random = seededRandom(2);
    const seen = { realised: 0, refuted: 0 };
    for (let round = 0; round < rounds(400); round++) {
      const { signature, count, claims, truthsOn } = randomQuestions(random);
      const truths = Array.from({ length: count }, () => random(2) === 0);
      const found = realise(claims(truths), STATES, signature, new Budget());
      seen[found ? 'realised' : 'refuted']++;
      if (found) {
        const structure = { domain: found.size, relations: Object.fromEntries(found.relations) };
        const states = found.registers.map((registers) => ({ registers: Object.fromEntries(registers) }));
        expect(truthsOn({ structure, states })).toEqual(truths);
        continue;
      }
      const core = unrealisableCore(claims(truths), signature, new Budget());
      expect(isRealisable(core, signature, new Budget())).toBe(false);
      expect(core.every((_, at) => isRealisable(core.toSpliced(at, 1), signature, new Budget()))).toBe(true);
    }
    expect(Math.min(seen.realised, seen.refuted)).toBeGreaterThan(share(80));
  });
});
