import { beforeAll, expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { describeInChromium, open, pageFor, presentRow, press, see, write } from './browser.js';

const FILES = {
  'sources.dldl': `input E/2
module Guess { V(x) <- }
module Pred { W(y) <- V(x), E(y, x) }
module Remove { M(x) <- V(x) }
def Gone(X) := BE(M = now X)
def main := (Guess ; ~Gone(V) ; |Pred] Gone(W) ; Remove)^ ; |Guess] Gone(V)`,
  'graph.json': {
    domain: ['a', 'b', 'c'],
    relations: {
      E: [
        ['b', 'a'],
        ['c', 'c'],
      ],
    },
  },
};
/** Only a first choice of c, which has an edge from itself, can succeed. */
const DEPENDENT = '(First ; Guess)^ ; |Pred> W = V';

const sets = (page: Page) => page.locator('#run-sets p').allTextContents();

describeInChromium('the playground explains', () => {
  let address: string;
  beforeAll(() => void (address = pageFor(['sources.dldl', 'graph.json'], FILES)));

  test('a run, by its growing sets and the definitions that fail', async () => {
    const page = await open(address);
    await page.getByLabel('How to choose').selectOption('first');
    await press(page, 'Run');
    await see(page, '#run-verdict', /\|Guess\] Gone\(V\) must hold.*proved not to matter/);
    await see(page, '#run-sets', 'M has held {b, a}');
    await page.keyboard.press('ArrowLeft');
    expect(await sets(page)).toEqual(['M has held {b}']);

    await page.getByLabel('Show', { exact: true }).fill('V,M; N');
    await see(page, '#run-problems', 'no register "N"');
    await page.getByLabel('Show', { exact: true }).fill('V,M; V');
    await see(page, '#run-sets .added', '(a, b)');
    expect(await sets(page)).toEqual(['(V, M) has held {(b, b), (a, b)}', 'V has held {b, a}']);
    expect(await page.locator('#run-problems *').count()).toBe(0);
  });

  test('a verdict that rests on a promise, and offers to ignore it', async () => {
    const page = await open(address);
    await write(page, 'Term', `promise(${DEPENDENT})`);
    await press(page, 'Run');
    await see(page, '#run-verdict', /reject.*assuming promise/);
    await press(page, 'Ignore promises');
    await see(page, '#run-verdict', /accept.*Promises are ignored/);
    await press(page, 'Believe them');
    await see(page, '#run-verdict', /reject.*assuming promise/);
  });

  test('how a term is run, and the work of a run', async () => {
    const page = await open(address);
    await page.getByRole('tab', { name: 'Explain' }).click();
    await see(
      page,
      '#explain-details',
      /The loop at line 6 is confluent, and is run as a query\..*is proved to take/,
    );
    await see(page, '#explain-details .scan', 'in the domain');
    await press(page, 'Count the work');
    await see(page, '#explanation', /reject.*as a query: 4 steps/s);
    await write(page, 'Term', 'Nothing');
    await see(page, '#explain-problems', 'Nothing');
  });

  test('a proof by its loops, and a witness by its two runs', async () => {
    const page = await open(address);
    await page.getByRole('tab', { name: 'Invariance' }).click();
    await see(page, '#invariance-verdict .proved', 'proved for every structure');
    expect(await page.locator('#program .loop.proved').allTextContents()).toEqual(['^']);
    await press(page, 'line 6');
    expect(await page.evaluate(() => String(getSelection()))).toBe('^');

    await write(page, 'Term', DEPENDENT);
    await see(page, '#invariance-verdict', 'dependent');
    expect(await page.locator('.loop').count()).toBe(0);
    expect(await page.locator('#witness .node').count()).toBe(2);
    await press(page, 'Step through the stuck run');
    await see(page, '#run-verdict', 'stuck after 1 step');
    await page.keyboard.press('End');
    const stuck = await presentRow(page);

    await page.goBack();
    await press(page, 'Step through the run that succeeds');
    await see(page, '#run-verdict', 'accept a run of 1 step');
    await page.keyboard.press('End');
    expect([stuck.at(-1), (await presentRow(page)).at(-1)].sort()).toEqual(['0', '1']);
  });

  test('a large automaton, part by part and at a size that can be read', async () => {
    const page = await open(address);
    const boxes = () => page.locator('#diagram .cluster[data-id^=look]').count();
    await see(page, '#diagram svg', 'BE(M = now V)');
    expect(await boxes()).toBe(4);
    await page.getByLabel('Look-arounds').selectOption('2');
    await see(page, '#diagram .cluster', 'L₂:');
    expect(await boxes()).toBe(1);
    await page.getByLabel('Look-arounds').selectOption('none');
    await see(page, '#diagram [data-id=s0]', '|Guess] Gone(V)');
    expect(await boxes()).toBe(0);

    await write(page, 'Term', 'Guess^100');
    await see(page, '#diagram [data-id=s100]', '100');
    const [frame, start] = await Promise.all(
      ['#diagram', '#diagram [data-id=s0]'].map((it) => page.locator(it).boundingBox()),
    );
    expect(start!.width).toBeGreaterThan(20);
    expect(start!.x - frame!.x).toBeGreaterThan(0);
    expect(start!.x - frame!.x).toBeLessThan(frame!.width / 2);
  });

  test('with labels that fit their boxes in any font', async () => {
    const page = await open(address);
    await write(
      page,
      'Structure',
      JSON.stringify({ domain: ['illicit  <lilies> & "it’s"', 'a-b\\c'], relations: { E: [] } }),
    );
    await see(page, '#structure-picture svg', 'illicit');
    await see(page, '#diagram svg', 'accepts if');
    await page.addStyleTag({ content: 'svg text { font-family: monospace }' });
    const room = await page.$$eval(':is(.node, .cluster) > text', (texts) =>
      texts.map(
        (text) =>
          (text.parentElement!.querySelector('path, ellipse') as SVGPathElement).getBBox().width -
          (text as SVGTextElement).getBBox().width,
      ),
    );
    expect(room.length).toBeGreaterThan(10);
    expect(Math.min(...room)).toBeGreaterThan(0);
    expect(await page.locator('.canvas text:not([textLength])').allTextContents()).toEqual([]);
  });
});
