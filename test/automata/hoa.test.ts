import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { automatonHoa, compile, load, loadLtlf } from '../../src/index.js';
import { type Trace, formulas, holds, textOf, tracesUpTo } from '../ltlf/formulas.js';
import { rounds } from '../support/rounds.js';

type Label = (letter: readonly string[]) => boolean;

const TOKEN = /\s*("(?:\\.|[^\\"])*"|--BODY--|--END--|[A-Za-z_][\w-]*:?|@[\w-]+|0|[1-9]\d*|[!&|()[\]{}])/gy;

/** A reader of HOA v1, from the grammar in its specification, for explicit labels on edges and one Büchi set. */
function readHoa(text: string) {
  const found = [...text.matchAll(TOKEN)];
  expect(found.map(([whole]) => whole).join('')).toBe(text.trimEnd());
  const tokens = found.map(([, token]) => token).reverse();
  const takes = (token: string) => tokens.at(-1) === token && tokens.pop() !== undefined;
  const needs = (token: string) => {
    if (!takes(token)) throw new Error(`${token} expected, not ${tokens.at(-1)}`);
  };
  const header = new Map<string, string[]>();
  const aliases = new Map<string, Label>();
  const atoms = () =>
    header
      .get('AP:')!
      .slice(1)
      .map((name) => name.slice(1, -1).replace(/\\(.)/g, '$1'));
  const joined = (sign: string, part: () => Label): Label => {
    const parts = [part()];
    while (takes(sign)) parts.push(part());
    return (letter) => parts[sign === '&' ? 'every' : 'some']((label) => label(letter));
  };
  const label = (): Label => joined('|', () => joined('&', operand));
  const operand = (): Label => {
    const token = tokens.pop()!;
    if (token === 't' || token === 'f') return () => token === 't';
    if (token.startsWith('@')) return aliases.get(token)!;
    if (token !== '!' && token !== '(') {
      const name = atoms()[Number(token)].toString();
      return (letter) => letter.includes(name);
    }
    const inner = token === '!' ? operand() : label();
    if (token === '(') needs(')');
    return (letter) => inner(letter) === (token === '(');
  };

  ['HOA:', 'v1'].forEach(needs);
  while (!takes('--BODY--')) {
    if (takes('Alias:')) aliases.set(tokens.pop()!, label());
    else {
      const values: string[] = [];
      header.set(tokens.pop()!, values);
      while (!/^(--BODY--|[\w-]+:)$/.test(tokens.at(-1)!)) values.push(tokens.pop()!);
    }
  }
  const states: { accepts: boolean; edges: { label: Label; target: number }[] }[] = [];
  while (takes('State:')) {
    const state = (states[Number(tokens.pop())] = {
      accepts: takes('{'),
      edges: [] as (typeof states)[0]['edges'],
    });
    if (state.accepts) ['0', '}'].forEach(needs);
    while (takes('[')) {
      const guard = label();
      needs(']');
      state.edges.push({ label: guard, target: Number(tokens.pop()) });
    }
  }
  expect(tokens).toEqual(['--END--']);
  expect(header.get('Acceptance:')!.join('')).toBe('1Inf(0)');
  expect([header.get('States:')![0], header.get('AP:')![0]].map(Number)).toEqual([
    states.length,
    atoms().length,
  ]);

  const step = (state: number, letter: readonly string[]) => {
    const enabled = states[state].edges.filter((edge) => edge.label(letter));
    if (enabled.length !== 1) throw new Error('it claims to be deterministic and complete');
    return enabled[0].target;
  };
  const accepts = (trace: Trace) => states[trace.reduce(step, Number(header.get('Start:')![0]))].accepts;
  return { atoms: atoms(), aliases, accepts };
}

const hoaOf = (source: Parameters<typeof compile>[0]) => automatonHoa(compile(source, { stage: 'dfa' }));

test('the file of a random formula, read back, has its language', () => {
  const atoms = ['a', 'b', 'c'];
  const traces = tracesUpTo(3, atoms);
  for (const formula of fc.sample(formulas(4, atoms), { seed: 4, numRuns: rounds(80) })) {
    const { accepts } = readHoa(hoaOf(loadLtlf(textOf(formula), { next: 'weak' })));
    const wrong = traces.find((trace) => accepts(trace) !== holds(formula, trace, true));
    expect({ formula, wrong, empty: accepts([]) }).toEqual({ formula, wrong: undefined, empty: false });
  }
});

test('aliases keep the parity of 40 atoms short', () => {
  const atoms = Array.from({ length: 40 }, (_, at) => `p${at}`);
  const text = hoaOf(loadLtlf(atoms.join(' xor ')));
  expect(text.length).toBeLessThan(100_000);
  const { aliases, accepts } = readHoa(text);
  expect(aliases.size).toBeGreaterThan(0);
  for (const letter of fc.sample(fc.subarray(atoms), { seed: 5, numRuns: rounds(50) }))
    expect(accepts([letter])).toBe(letter.length % 2 === 1);
});

test('atoms keep their names, whatever is in them', () => {
  const names = ['x > 1 /* --END-- ', 'a\\'];
  const { atoms, accepts } = readHoa(hoaOf(loadLtlf(`"${names[0]}" U "${names[1]}"`)));
  expect(atoms.toSorted()).toEqual(names.toSorted());
  expect([accepts([[names[0]], [names[1]]]), accepts([[], [names[1]]])]).toEqual([true, false]);
});

test('steps, comparisons and tests with now are atomic propositions too', () => {
  const { atoms } = readHoa(hoaOf(load('register X, Y action a def main := a ; X = Y ; a ; BG(now X != Y)')));
  expect(atoms.toSorted()).toEqual(['X = Y', 'a', expect.stringContaining('with now')]);
});

test('only a dfa is written', () => {
  expect(() => automatonHoa(compile('a'))).toThrow('HOA holds a dfa, not a 2dfa');
});
