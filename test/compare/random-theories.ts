/** Random declarations with inputs, labels and modules of every shape, and random states over them. */
import type { Random } from '../../src/support/random.js';
import { pick } from '../support/generators.js';

const UNARY = ['X', 'X', 'Y', 'Y', 'Z', 'U', 'V', 'Bit', 'Zero', 'One', 'Mark'];
const range = (count: number) => [...Array(count).keys()];

export const MODULES = ['M0', 'M1', 'M2', 'M3'];
export const PROPOSITIONS = ['P0', 'P1'];

export function randomDeclarations(random: Random) {
  const variable = () => pick(random, ['x', 'x', 'x', 'y', 'z']);
  const atom = () =>
    random(4) === 0 ? `E(${variable()}, ${variable()})` : `${pick(random, UNARY)}(${variable()})`;
  const body = (least: number) =>
    range(least + random(3 - least))
      .map(atom)
      .join(', ');
  const heads = () => pick(random, [['X'], ['X'], ['Y'], ['Y'], ['Z'], ['X', 'Y']]);
  return [
    'input E/2, U/1, V/1 labels Bit { Zero, One } labels Marks { Mark } register X, Y, Z',
    ...MODULES.map(
      (name) =>
        `module ${name} { ${heads()
          .map((head) => `${head}(x) <- ${body(0)}`)
          .join('. ')} }`,
    ),
    ...PROPOSITIONS.map((name) => `prop ${name} { ${body(1)} }`),
  ].join('\n');
}

export function randomCondition(random: Random) {
  return random(3) === 0
    ? pick(random, PROPOSITIONS)
    : `${pick(random, UNARY.slice(0, 7))} = ${pick(random, UNARY)}`;
}

export function randomStructure(random: Random) {
  const elements = range(random(4));
  const some = <T>(items: T[]) => items.filter(() => random(2) === 0);
  const E = some(elements.flatMap((x) => elements.map((y) => [x, y])));
  return { domain: elements.length, relations: { E, U: some(elements), V: some(elements) } };
}

export function randomRegisters(random: Random, size: number) {
  const contents = [null, null, ...range(size), ...range(size), 'Zero', 'One', 'Mark'];
  return Object.fromEntries(['X', 'Y', 'Z'].map((register) => [register, pick(random, contents)]));
}
