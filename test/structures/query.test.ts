import { expect, test } from '@jest/globals';
import { bindInputs } from '../../src/structures/bind.js';
import { structureFromJson } from '../../src/structures/json.js';
import { World } from '../../src/structures/world.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { Meaning } from '../support/models.js';
import { rounds, share } from '../support/rounds.js';
import { programOf } from '../support/stages.js';

const ARITIES = { U: 1, E: 2, F: 2, R: 3, X: 1, Y: 1, Bit: 1, One: 1 };
const RELATIONS = ['U', 'E', 'E', 'E', 'F', 'F', 'R', 'R', 'X', 'X', 'Y', 'Bit', 'One'];
const repeat = (count, make) => Array.from({ length: count }, make);

test('a rule has the answers of a naive evaluation, ascending', () => {
  const random = seededRandom(51);
  let answered = 0;
  for (let round = 0; round < rounds(400); round++) {
    const atom = (name) => `${name}(${repeat(ARITIES[name], () => pick(random, [...'xxyyzzvw_']))})`;
    const body = repeat(random(5), () => atom(pick(random, RELATIONS))).join(', ');
    const text = `input U/1, E/2, F/2, R/3 labels Bit { Zero, One } register X, Y module M { Z(x) <- ${body} }`;
    const { vocabulary } = programOf(text, 'M');
    const size = pick(random, [1, 3, 4, 20]);
    const table = (name) => [
      name,
      repeat(random(10) + size / 2, () => repeat(ARITIES[name], () => random(size))),
    ];
    const json = { domain: size, relations: Object.fromEntries(['U', 'E', 'F', 'R'].map(table)) };
    // With no room, the cache of answers is emptied each time that it takes another list.
    const cacheSize = round % 2 === 0 ? 0 : undefined;
    const world = new World(
      vocabulary,
      bindInputs(structureFromJson(json), vocabulary),
      new Budget(),
      cacheSize,
    );
    const nameOf = (element) => (element < size ? `${element}` : `label ${world.nameOf(element)}`);
    for (let ask = 0; ask < 3; ask++) {
      const registers = world.emptyRegisters().map(() => random(size + 3) - 1);
      const held = vocabulary.registers.flatMap((name, at) =>
        registers[at] < 0 ? [] : [[name, nameOf(registers[at])]],
      );
      const expected = new Meaning(vocabulary, json).steps('M', new Map(held)).map((state) => state.get('Z'));
      const answers = Array.from(world.rules('M')[0].query.answers(registers));
      expect([body, answers.map(nameOf).sort()]).toEqual([body, expected.sort()]);
      expect(answers).toEqual(answers.toSorted((a, b) => a - b));
      answered += Number(answers.length > 0);
    }
  }
  expect(answered).toBeGreaterThan(share(200));
});

test('a cache of answers that is full is emptied, and fills again', () => {
  const { vocabulary } = programOf('input E/2 register X module M { Z(z) <- X(x), E(x, y), E(y, z) }', 'M');
  const E = repeat(30, (_, at) => [at, (at + 1) % 30]);
  const structure = bindInputs(structureFromJson({ domain: 30, relations: { E } }), vocabulary);
  for (const cacheSize of [40, undefined]) {
    const world = new World(vocabulary, structure, new Budget(), cacheSize);
    const answersOf = (element) => world.rules('M')[0].query.answers(world.emptyRegisters().fill(element));
    const first = repeat(30, (_, at) => answersOf(at));
    expect(repeat(30, (_, at) => [...answersOf(at)])).toEqual(repeat(30, (_, at) => [(at + 2) % 30]));
    expect(answersOf(0) === first[0]).toBe(cacheSize === undefined);
  }
});
