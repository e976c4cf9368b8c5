import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { beforeAll, expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { ROOT, detldl } from '../support/command.js';
import {
  describeInChromium,
  editor,
  lit,
  open,
  pageFor,
  presentRow,
  press,
  see,
  takeFaults,
  write,
} from './browser.js';
import { someOf } from '../support/rounds.js';

const sample = (path: string) => readFileSync(join(ROOT, 'samples', path), 'utf8');

/** Is there a path through every vertex? The search is exponential. */
const HAMILTONIAN = `
  input E/2
  module Start { At(x) <- }
  module Step { At(y) <- At(x), E(x, y) }
  module Other { P(x) <- }
  def main := Start ; (Step ; BG(now At != At))^ ; ~(Other ; BG(now P != At))`;

/** One side has two more vertices than the other, so there is none. No two vertices are alike. */
function lopsidedGraph(size: number) {
  const pairs = Array.from({ length: size * (size + 2) }, (_, at) => [at % size, Math.floor(at / size)]);
  const edges = pairs.filter(([left, right]) => left !== right).map(([left, right]) => `l${left} r${right}`);
  return edges.join('\n');
}

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await download.path(), 'utf8');
}

describeInChromium('the playground', () => {
  let address: string;
  beforeAll(() => void (address = pageFor()));

  test('draws and compares LTLf formulas', async () => {
    const page = await open(pageFor([join(ROOT, 'samples/requests.ltlf')]));
    await see(page, '#automaton-summary', '5 states');
    expect(await downloaded(page, 'Download HOA')).toContain('States: 5');
    await write(page, 'Program', 'X a & last');
    await see(page, '#program-problems', 'strong next');
    await see(page, '#automaton-summary', 'no trace satisfies');
    await page.getByLabel('Notation').selectOption('weak');
    await see(page, '#automaton-summary', '3 states');

    await page.locator('#compare-tab').click();
    await write(page, 'Left', 'a U b');
    await write(page, 'Right', 'F b');
    await see(page, '#compare-verdict', 'only the right holds on this trace');
  });

  test('shows an error in place, and the new diagram once it is mended', async () => {
    const page = await open(address);
    await see(page, '#diagram svg', 'Reach ≠ T');
    await see(page, '#program .token-keyword', 'while');
    await see(page, '#program .token-comment', '# s-t connectivity');

    await write(page, 'Program', 'module Guess { P(x) <- }\ndef main := Guess ; Gues');
    await see(page, '#program-problems', /error line 2 .*Gues.*did you mean .?Guess/);
    expect(await page.locator('#program .cm-lintRange-error').allTextContents()).toEqual(['Gues']);
    expect(await page.locator('#diagram.stale').count()).toBe(1);

    await press(page, 'line 2');
    await page.keyboard.type('Guess^3');
    await see(page, '#automaton-summary', '5 states');
    expect(await page.locator('.cm-lintRange-error, #program-problems *, #diagram.stale').count()).toBe(0);

    await write(page, 'Term', 'Guess');
    await see(page, '#automaton-summary', '2 states');
  });

  test('draws each stage of a bare term, and downloads what the command would write', async () => {
    const page = await open(address);
    await write(page, 'Program', 'a^ ; p?');
    for (const stage of ['2afa', '2dfa', 'dfa']) {
      await page.getByRole('radio', { name: stage, exact: true }).check();
      const { states } = detldl(['compile', 'a^ ; p?', '--stage', stage, '--stats', '--json']).json[0];
      await see(page, '#automaton-summary', `${states} state`);
      expect(await downloaded(page, 'Download JSON')).toBe(
        detldl(['compile', 'a^ ; p?', '--stage', stage]).stdout,
      );
    }
    expect(await downloaded(page, 'Download DOT')).toBe(
      detldl(['render', 'a^ ; p?', '--stage', 'dfa']).stdout,
    );
    expect(await downloaded(page, 'Download SVG')).toMatch(/^<\?xml[^]*id="s0to\d"[^]*<\/svg>/);
  });

  test('pans and zooms, by mouse and by key', async () => {
    const page = await open(address);
    const box = async () => (await page.locator('#diagram [data-id=s0]').boundingBox())!;
    const fitted = await box();
    await page.mouse.move(900, 200);
    await page.mouse.down();
    await page.mouse.move(860, 230);
    await page.mouse.up();
    expect([(await box()).x - fitted.x, (await box()).y - fitted.y].map(Math.round)).toEqual([-40, 30]);
    await page.keyboard.press('+');
    expect((await box()).width / fitted.width).toBeCloseTo(1.25, 1);
    await page.keyboard.press('0');
    expect(await box()).toEqual(fitted);
  });

  test('steps through a run, which is lit in the diagram, the table and the graph', async () => {
    const page = await open(address);
    await see(page, '#structure-summary', '5 elements');
    await editor(page, 'Program').press('ControlOrMeta+Enter');
    await see(page, '#run-verdict', 'accept a run of 5 steps');
    await page.locator('#diagram .lit').first().waitFor();
    expect(await lit(page, '#diagram')).toEqual(['s0', 'start']);

    await press(page, 'Step forward');
    await page.keyboard.press('ArrowRight');
    expect(await presentRow(page)).toEqual(['2', 'Step', '2', 'a', 'c']);
    expect(await lit(page, '#diagram')).toEqual(['s1t0', 's2']);
    expect(await lit(page, '#structure-picture')).toEqual(['e0', 'e2', 'r0e0e2']);
    expect(await page.locator('.tag').allTextContents()).toEqual(['Reach', "Reach'"]);

    await page.keyboard.press('ArrowLeft');
    expect(await presentRow(page)).toEqual(['1', 'Start', '1', 'a', '·']);
    await page.keyboard.press('End');
    await page.keyboard.press('PageDown');
    expect(await presentRow(page)).toEqual(['5', 'Copy', '1', 'd', 'd']);
    await see(page, '#diagram .accept', 'accepts if');

    await write(page, 'Structure', sample('structures/connectivity-reject.json'));
    expect(await page.locator('.lit, .tag, .verdict, table').count()).toBe(0);
    await press(page, 'Run');
    await see(page, '#run-verdict', 'reject');
    await press(page, 'See where a greedy run gets stuck');
    await see(page, '#run-verdict', /stuck after 3 steps.*BG\(now Reach' != Reach\) must hold/);
    await see(page, '#diagram .stuck', 'accepts if');
    expect(await presentRow(page)).toEqual(['3', 'Copy', '1', 'b', 'b']);
  });

  test('lights the automaton that a main query runs', async () => {
    const page = await open(address);
    await write(page, 'Term', '|Start ; Step> Last');
    await press(page, 'Run');
    await see(page, '#step-count', '0 of 2');
    await page.keyboard.press('End');
    await see(page, '#diagram .edge.lit', 'Step');
    expect(await page.locator('#diagram .node.accept').count()).toBe(1);
  });

  test('reads other formats, with the options of the command', async () => {
    const page = await open(address);
    await write(page, 'Structure', 'graph { x -- y -- z }');
    await see(page, '#structure-problems', '--set S=a,b');
    await page.getByLabel('Options').fill('--set S=z --set T=x');
    await see(page, '#structure-summary', '3 elements');
    await press(page, 'Run');
    await see(page, '#run-verdict', 'accept');
    await page.getByRole('cell', { name: 'Step' }).first().click();
    expect(await lit(page, '#structure-picture')).toEqual(['e1', 'e2', 'r0e1e2']);
    await write(page, 'Structure', '{"domain": [1,\n 2,, 3]}');
    await see(page, '#structure-problems', 'line 2');
  });

  test('compares two terms, and draws the counterexample as a path', async () => {
    const page = await open(address);
    await page.getByRole('tab', { name: 'Compare' }).click();
    await write(page, 'Left', 'a ; p? ; b');
    await write(page, 'Right', 'a ; )');
    await see(page, '#compare-problems', 'error right');
    expect(await page.locator('#right .cm-lintRange-error').allTextContents()).toEqual([')']);

    await write(page, 'Right', 'a ; ~p ; b');
    await see(page, '#compare-verdict', 'different');
    expect(await page.locator('#counterexample .edge text').allTextContents()).toEqual([
      expect.stringContaining('a'),
      expect.stringContaining('b'),
    ]);
    const { counterexample } = detldl(['equiv', 'a ; p? ; b', 'a ; ~p ; b', '--json']).json[0];
    expect(JSON.parse(await downloaded(page, 'Download the counterexample'))).toEqual(counterexample);

    await write(page, 'Left', 'a or b');
    await write(page, 'Right', 'b or a');
    await see(page, '#comparison', /equal.*not interchangeable/s);
    await page.getByLabel('What the two must agree on').selectOption('trees');
    await see(page, '#compare-verdict', 'different');

    await page.getByLabel('What the two must agree on').selectOption('paths');
    await page.getByLabel('Use the program’s names').check();
    await write(page, 'Left', 'Start');
    await write(page, 'Right', 'Start ; Reach = T');
    await see(page, '#counterexample svg', /Reach = \d/);
    await see(page, '#counterexample .edge', 'Start');
  });

  test('stays alive during a long search, cancels it, and works afterwards', async () => {
    const files = { 'tour.dldl': HAMILTONIAN, 'graph.txt': lopsidedGraph(16) };
    const page = await open(pageFor(['tour.dldl', 'graph.txt', '--undirected'], files));
    await press(page, 'Run');
    await see(page, '#run-activity', /\d states/);
    await page.locator('#run-activity').getByRole('button', { name: 'Cancel' }).click();
    await see(page, '#run-problems', 'cancelled');
    expect(await page.locator('#run-activity').isVisible()).toBe(false);

    await press(page, 'Run');
    await page.locator('#run-activity').waitFor();
    await page.keyboard.press('Escape');
    await see(page, '#run-problems', 'cancelled');

    await press(page, 'Run');
    await write(page, 'Structure', 'a b\nb c');
    await press(page, 'Run');
    await see(page, '#run-verdict', 'accept');
  });

  test('steps through a long run, and says what is too large to draw', async () => {
    const files = { 'even.dldl': sample('even.dldl'), 'set.json': { domain: 50_000 } };
    const page = await open(pageFor(['even.dldl', 'set.json'], files));
    await see(page, '#structure-picture', 'too large to draw');
    await press(page, 'Run');
    await see(page, '#step-count', '0 of 100,000');
    await page.keyboard.press('End');
    await see(page, '#run-table [aria-current]', /^100000KeepEven/);
    await page.getByRole('slider', { name: 'Step' }).fill('501');
    await see(page, '#run-table [aria-current]', /^501Guess/);
    expect(await page.locator('#run-table tr').count()).toBeLessThan(200);

    await write(page, 'Term', 'Guess^2000');
    await see(page, '#diagram', 'too large to lay out');
    expect(await downloaded(page, 'Download DOT')).toContain('"s1999t0"');
  });

  test('comes back from its address, in another copy of the page too', async () => {
    const page = await open(address);
    await write(page, 'Program', sample('size-four.dldl'));
    await write(page, 'Structure', '{"domain": ["α", "β", "γ", "δ"]}');
    await page.getByLabel('How to choose').selectOption('random');
    await page.getByLabel('Seed').fill('7');
    await press(page, 'Run');
    await see(page, '#step-count', '0 of 8');
    for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
    const row = await presentRow(page);
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await press(page, 'Copy link');
    await see(page, '#copy-status', 'Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

    await page.reload();
    for (const shown of [page, await open(pageFor(['a ; b']) + new URL(page.url()).hash)]) {
      await see(shown, '#step-count', '3 of 8');
      await see(shown, '#diagram .edge.lit', 'GuessP');
      expect(await presentRow(shown)).toEqual(row);
      expect(await editor(shown, 'Program').textContent()).toContain('↷GuessNewP');
    }
  });

  test('says so if its address is damaged, and opens all the same', async () => {
    const page = await open(`${address}#1.eJy<img src=x>`);
    await see(page, '[role=alert]', 'the address is damaged');
    await see(page, '#diagram svg', 'Reach ≠ T');

    await page.goto(`${address}#1.${deflateSync('{"program": "pasted"}').toString('base64url')}`);
    await see(page, '#diagram svg', 'pasted');
    expect(await page.getByRole('alert').isVisible()).toBe(false);
  });

  test('gives each sample the verdict that it promises, and Back undoes the choice', async () => {
    const page = await open(address);
    const menu = page.getByLabel('Sample');
    await write(page, 'Program', 'my ; own ; term');
    await menu.selectOption({ label: 'even, rejected' });
    await see(page, '#diagram svg', 'KeepOdd');
    await page.goBack();
    await see(page, '#program', 'my ; own ; term');

    const titles = await menu.locator('optgroup[label=Programs] option').allTextContents();
    expect(titles.length).toBeGreaterThanOrEqual(10);
    for (const label of someOf(titles)) {
      await menu.selectOption({ label });
      await press(page, 'Run');
      await see(page, '.verdict', label.endsWith('accepted') ? 'accept' : 'reject');
    }
    await menu.selectOption({ label: 'Two negations do not cancel: they leave only the domain.' });
    await see(page, '#compare-verdict', 'different');
    await menu.selectOption({ label: 'Following an edge is one way to guess.' });
    await see(page, '#compare-verdict', 'subset');
  });

  test('keeps markup as text, from the files and from the address', async () => {
    const markup = '</script><img src=x onerror=alert(1)><!--$&{{content}}';
    const files = {
      'a.dldl': `# ${markup}\n${sample('connectivity.dldl')}`,
      'a.json': { relations: { E: [[markup, '<b>']], S: [markup], T: ['<b>'] } },
    };
    const page = await open(pageFor(['a.dldl', 'a.json'], files));
    await press(page, 'Run');
    await see(page, '#step-count', '0 of 3');
    await press(page, 'Last step');
    await press(page, 'Copy link');
    await page.waitForFunction(() => location.hash !== '');

    for (const shown of [page, await open(address + new URL(page.url()).hash)]) {
      await see(shown, '#program .token-comment', markup);
      await see(shown, '#structure-picture text', markup);
      await see(shown, '#run-table td', markup);
      await shown.getByLabel('Options').fill(`--set S=<i>${markup}`);
      await see(shown, '#structure-problems', '<i></script><img');
      expect(await shown.locator('img:not(.cm-widgetBuffer), b, i').count()).toBe(0);
    }
  });

  test('can fetch nothing, not even in a worker', async () => {
    const page = await open(address);
    await see(page, '#diagram svg', 'Start');
    const fetches = () =>
      fetch('data:,text').then(
        () => true,
        () => false,
      );
    expect([await page.evaluate(fetches), await page.workers()[0].evaluate(fetches)]).toEqual([false, false]);
    expect(takeFaults().join()).toContain('Content Security Policy');
  });

  test('names every control, reaches them by Tab, and fits each screen', async () => {
    const page = await open(address);
    await press(page, 'Run');
    await see(page, '#run-verdict', 'accept');
    const unnamed =
      /- (button|textbox|combobox|slider|radio|checkbox|spinbutton|separator|tab)(?![\w ]*")\b.*/g;
    expect((await page.locator('body').ariaSnapshot()).match(unnamed)).toBeNull();

    await page.getByRole('tab', { name: 'Draw and run' }).focus();
    const reached = [];
    for (let presses = 0; presses < 28; presses++) {
      await page.keyboard.press('Tab');
      reached.push(await page.evaluate(() => document.activeElement!.closest('[id]')?.id));
    }
    const stops = [
      'samples',
      'term',
      'program',
      'structure',
      'download-dot',
      'diagram',
      'run',
      'step-forward',
    ];
    expect([...new Set(reached)].filter((id) => stops.includes(id!))).toEqual(stops);

    for (const [width, height] of [
      [1024, 768],
      [1280, 720],
      [1366, 650],
      [1920, 1080],
    ]) {
      await page.setViewportSize({ width, height });
      const extent = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.documentElement.scrollHeight,
      ]);
      expect(extent).toEqual([width, height]);
    }
  });
});
