/** Long blocks of rules in several shapes. Each rule of a chain reads what the one before it derives. */
import { type Literal, type Rule, type Script, absent, atom, none, seq, use } from './notation.js';

const range = (count: number): number[] => [...Array(count).keys()];
const rule = (at: number, ...body: Literal[]): Rule => ({ head: atom(`R${at}`, 'x'), body });
const of = (at: number, variable: string) => atom(at < 0 ? 'U' : `R${at}`, variable);
const EDGE = atom('E', 'x', 'y');

const counted = (at: number): Literal => ({
  kind: 'sizes',
  sign: '>=',
  sides: [
    { variable: 'y', body: [EDGE, of(at, 'y')] },
    { variable: 'z', body: [atom('E', 'z', 'x'), absent(of(at, 'z'))] },
  ],
});

/** Two heads in one stratum, with a universal, a count and a negation among their five rules. */
const group = (at: number): Rule[] => [
  rule(at, atom('S', 'x'), absent(of(at - 1, 'x'))),
  rule(at, EDGE, of(at + 1, 'y'), of(at - 1, 'y')),
  rule(at + 1, EDGE, counted(at - 1), absent(atom('U', 'y'))),
  rule(at + 1, atom('U', 'x'), none(EDGE, absent(of(at, 'y')))),
  rule(at + 1, atom('E', 'y', 'x'), of(at, 'y'), { kind: 'equality', sign: '!=', variables: ['x', 'y'] }),
];

const SHAPES: Record<string, (count: number) => Rule[]> = {
  'one stratum': (count) => [
    ...range(count - 1).map((at) => rule(at, EDGE, of(at - 1, 'y'))),
    rule(0, atom('S', 'x'), of(count - 2, 'x')),
  ],
  'one head': (count) =>
    range(count).map((at) => {
      // The bits of its number give the directions of a walk, so that no two rules are the same.
      const bits = [...(at + 1).toString(2)].slice(1);
      const walk = bits.map((bit, step) => {
        const ends = [step === 0 ? 'x' : `y${step}`, `y${step + 1}`];
        return atom('E', ...(bit === '1' ? ends.reverse() : ends));
      });
      return at === 0 ? rule(0, atom('S', 'x')) : rule(0, ...walk, of(0, `y${bits.length}`));
    }),
  'a stratum each': (count) => range(count).map((at) => rule(at, EDGE, absent(of(at - 1, 'y')))),
  mixed: (count) => range(count / 5).flatMap((at) => group(2 * at)),
};

export const MANY_RULES: readonly [kind: 'rules' | 'stages', shape: string][] = [
  ...Object.keys(SHAPES).map((shape): ['rules', string] => ['rules', shape]),
  ['stages', 'mixed'],
];

/** Accepts every structure. `count` is a multiple of 5. */
export function manyRules(kind: 'rules' | 'stages', shape: string, count: number): Script {
  const rules = SHAPES[shape](count);
  return {
    inputs: { E: 2, S: 1, U: 1 },
    labels: {},
    registers: [],
    relations: Object.fromEntries(rules.map(({ head }) => [head.relation, 1])),
    declarations: [{ kind, name: 'Block', parameters: [], rules }],
    main: seq(use('Block')),
  };
}
