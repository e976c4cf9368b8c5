import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const cwd = folderWith({
  'pt.dldl': `input Addr/2, Assign/2, Ask/2
rules Analyse {
  Pt(p, o) <- Addr(p, o).
  Pt(p, o) <- Assign(p, q), Pt(q, o).
}
prop Asked { Ask(p, o), Pt(p, o) }
def main := Analyse ; Asked`,
  'stages.dldl': `import std input Assign/2
stages Peel { Gone(x) <- count { y : Assign(x, y), not Gone(y) } = 0 }
def main := Peel ; Guess(X) ; remove(Gone, X) ; ~Is(Gone, X)`,
  'yes.json': { relations: { Addr: [['a', 'x']], Assign: [['b', 'a']], Ask: [['b', 'x']] } },
  'no.json': { relations: { Addr: [['a', 'x']], Assign: [['b', 'a']], Ask: [['x', 'b']] } },
  'chain.json': {
    relations: { Addr: [[0, 0]], Assign: Array.from({ length: 40 }, (_, at) => [at + 1, at]), Ask: [[9, 0]] },
  },
});
const said = (command: string) => detldl(command.split(' '), { cwd }).stdout;
const PRIVATE = /(Pt|Gone)\.(\d|change)|\((add|remove|clear)\)/;

beforeAll(() => void said('compile pt.dldl -o pt.json'));

test.each(['pt.dldl', 'pt.json'])('a stuck run of %s is told by its tuples and its relations', (source) => {
  const lines = said(`run ${source} no.json --choice first`).split('\n');
  expect(lines.slice(1, 4)).toEqual(['  step  move', '     3  add Pt(a, x)', '     5  add Pt(b, x)']);
  expect(lines[5]).toBe('  no rule adds anything more to Pt');
  expect(lines[6]).toContain(source === 'pt.dldl' ? 'Asked must hold' : 'Pt(p, o)');
});

test('a long run is shown by its first and last tuples', () => {
  const output = said('run pt.dldl chain.json');
  expect(output.match(/add Pt/g)).toHaveLength(20);
  expect(output).toMatch(/21 {2}add Pt\(9, 0\)\n {2}… 43 more steps\n +65 {2}add Pt\(31, 0\)/);
});

test('the table has the registers of the user, and not what a stage collects', () => {
  const output = said('run stages.dldl yes.json');
  expect(output).toMatch(/step {2}move +X\n.*add Gone\(a\).*remove Gone\(/s);
  expect(output).not.toMatch(/new |choose|go on/);
});

test('a certificate has every step, and a wrong one is refused by its values', () => {
  said('run pt.dldl yes.json --trace run.json');
  expect(said('run pt.json yes.json --replay run.json')).toMatch(/^accept/);
  const wrong = readFileSync(join(cwd, 'run.json'), 'utf8').replace('"p":"a"', '"p":"b"');
  const { stdout } = detldl(['run', 'pt.dldl', 'yes.json', '--replay', '-'], { cwd, input: wrong });
  expect(stdout).toMatch(/choose p = b, o = x\n.*for add Pt\(p, o\), .*Addr\(p, o\)/s);
  expect(stdout).not.toMatch(PRIVATE);
});

test('a picture of a run lists the tuples', () => {
  said('run pt.dldl yes.json --trace drawn.json');
  for (const source of ['pt.dldl ', '']) {
    const dot = said(`render ${source}--structure yes.json --replay drawn.json`);
    expect(dot).toContain('add Pt(b, x) @ 5');
    expect(dot).not.toMatch(PRIVATE);
  }
});

test.each(['2afa', '2dfa', 'dfa'])('the %s of a compiled file is drawn with its relations', (stage) => {
  said(
    `compile stages.dldl -t Guess(X);add(Gone,X);remove(Gone,X);Is(Gone,X) --stage ${stage} -o ${stage}.json`,
  );
  const dot = said(`render ${stage}.json`);
  expect(dot).toMatch(/(?<!add |remove )Gone\(X\)/);
  expect(dot).not.toMatch(PRIVATE);
});

test('a diagram has the rules and the counts', () => {
  const dot = said('render pt.dldl');
  expect(dot).toContain('Pt(p, o) &lt;- Assign(p, q), Pt(q, o)');
  expect(dot).not.toMatch(PRIVATE);
  const counting = said('render stages.dldl');
  expect(counting).toContain('¬(y in count 1)');
  expect(counting).not.toContain(' now ');
});

test('a plan says what it counts for, and keeps the columns of a wide relation in order', () => {
  const wide = [...'abcdefghijk'].join(', ');
  const { stdout } = detldl(['explain', '-'], {
    input: `input E/2, W/11
rules Find { R(${wide}) <- W(${wide}), count { y : E(a, y) } != count { y : E(y, a) } }
def main := Find`,
  });
  expect(stdout).toContain(`not R(${wide})`);
  expect(stdout).toContain('if count { y : E(a, y) } != count { y : E(y, a) }, where');
});

test('the coin that chooses between elements and labels is whole in a plan, and absent from a stuck run', () => {
  const input = `import std input Addr/2 labels C { Red } relation R/1
def main := Pick(C; K) ; add(R, K) ; Pick(R; K) ; Related(Addr, K, K)`;
  expect(detldl(['explain', '-'], { input }).stdout).toContain('if (coin) != (heads)');
  const { stdout } = detldl(['run', '-', 'yes.json', '--choice', 'first'], { cwd, input });
  expect(stdout).toMatch(/^stuck/);
  expect(stdout).not.toMatch(/choose \(coin|go on:/);
});

test('loops and plans are told by the block and the rule', () => {
  const output = said('explain pt.dldl');
  expect(output).toContain('The loop of Analyse that derives Pt at pt.dldl:');
  expect(output).toContain('rounds by Pt(p, o) <- Assign(p, q), Pt(q, o), at first');
  expect(output).toContain('when Pt(q, o) is added:');
  const staged = said('explain stages.dldl');
  expect(staged).toContain('The loop of Peel that finds a stage of Gone');
  expect(output + staged + said('explain pt.json')).not.toMatch(PRIVATE);
  const proof = said('invariance pt.json');
  expect(proof).toContain('that derives Pt');
  expect(proof).not.toContain('choose');
});
