import { resolve } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeInChromium, lit, open, pageFor, presentRow, press, see } from './browser.js';

describeInChromium('the page in the words of the program', () => {
  test('the first view of win-move has the whole main automaton, in its definitions', async () => {
    const page = await open(pageFor([resolve('samples/win-move.dldl')]));
    await see(page, '#diagram svg', '¬In(Won, V)');
    const frame = (await page.locator('#diagram .canvas').boundingBox())!;
    const main = (await page.locator('#diagram [data-id=main]').boundingBox())!;
    expect(main.y).toBeGreaterThanOrEqual(frame.y - 1);
    expect(main.y + main.height).toBeLessThanOrEqual(frame.y + frame.height + 1);
  });

  test('a run shows the tuples of a relation as they come and go', async () => {
    const page = await open(
      pageFor(['p.dldl', 'g.json'], {
        'p.dldl': `import std input E/2
rules Close { Path(x, y) <- E(x, y). Path(x, z) <- Path(x, y), E(y, z) }
def main := Close ; Guess(X) ; Follow(E, X; Y) ; remove(Path, X, Y)`,
        'g.json': '{"relations": {"E": [["a", "b"], ["b", "c"]]}}',
      }),
    );
    await see(page, '.token-keyword', 'rules');
    await see(page, '.token-built-in', 'remove');
    await press(page, 'Run');
    await see(page, '#run-sets', 'Path is {}');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    expect(await presentRow(page)).toContain('choose x = a, y = b');
    await page.keyboard.press('ArrowRight');
    await see(page, '#run-sets', 'Path is {(a, b)}');
    await see(page, '#structure-picture svg', 'a');
    expect(await lit(page, '#structure-picture')).toEqual(['e0', 'e1']);
    await page.keyboard.press('End');
    await see(page, '#run-sets', 'Path is {(b, c), (a, c)}');
    expect(await page.locator('#run-table th').allTextContents()).toEqual([
      'step',
      'move',
      'state',
      'X',
      'Y',
    ]);
    const moves = await page.locator('#run-table tbody tr:visible td:nth-child(2)').allTextContents();
    expect(moves.filter((move) => /Path|choose/.test(move))).toEqual([
      'add Path(a, b)',
      'add Path(b, c)',
      'add Path(a, c)',
      'remove Path(a, b)',
    ]);
  });
});
