import { expect, test } from '@jest/globals';
import { Wording } from '../../src/invariance/argument.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { finalState, statesOf, visible } from '../support/final-state.js';
import { MANY_RULES, manyRules } from '../support/many-rules.js';
import { Naive } from '../support/naive-rules.js';
import { not, scriptText, seq } from '../support/notation.js';
import { FULL, Scripts, randomInstance } from '../support/random-rules.js';
import { rounds } from '../support/rounds.js';
import { runOn } from '../support/running.js';
import { programOf, viaFile } from '../support/stages.js';

/** Returns the automaton, which has been read from its file and so knows nothing of rules. */
function expectProved(script) {
  const program = scriptText(script);
  const automaton = viaFile(programOf(program), '2dfa');
  const found = withPlan(automaton, new Budget(), (plan) => {
    const wording = new Wording(plan, undefined);
    return { obstacle: wording.argument().obstacle, ...wording.cost(), hasPromises: plan.hasPromises };
  });
  expect({ program, ...found }).toEqual({ program, polynomial: true, hasPromises: false });
  return automaton;
}

/** A pick from an input would be a choice that does matter. */
const LABELS = ['Red', 'Big'];

test.each([
  ['rules', 311, 100],
  ['stages', 312, 60],
])('all random %s are proved invariant and polynomial', (kind, seed, count) => {
  const random = seededRandom(seed);
  for (let round = 0; round < rounds(count); round++) {
    const scripts = new Scripts(random);
    expectProved(scripts.script(scripts.opening(LABELS), scripts.block(kind), scripts.proposition()));
  }
});

test('so are blocks in a row, with parameters, after changes, and under a negation', () => {
  const random = seededRandom(313);
  for (let round = 0; round < rounds(40); round++) {
    const scripts = new Scripts(random, { ...FULL, size: 2 });
    const kind = () => (random(2) === 0 ? 'rules' : 'stages');
    const block = scripts.block(kind());
    const parts = [
      block,
      scripts.change(LABELS),
      scripts.blockWithParameters(kind()),
      block,
      scripts.proposition(),
    ];
    expectProved(
      scripts.script(scripts.opening(LABELS), round % 3 === 0 ? not(seq(...parts)) : seq(...parts)),
    );
  }
});

test.each(MANY_RULES)('200 %s, %s, are proved, and derive what they should', (kind, shape) => {
  const script = manyRules(kind, shape, 200);
  const instance = randomInstance(seededRandom(314), 4);
  const { run } = runOn(expectProved(script), instance);
  const [expected] = new Naive(script, instance).outcomes();
  expect(visible(script, expected)).not.toBe('');
  expect(visible(script, finalState(script, statesOf(run)))).toBe(visible(script, expected));
});
