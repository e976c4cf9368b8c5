import { resolve } from 'node:path';
import { expect, test } from '@jest/globals';
import { describeInChromium, open, pageFor, see } from './browser.js';

describeInChromium('the page in the words of the program', () => {
  test('the first view of win-move has the whole main automaton, in its definitions', async () => {
    const page = await open(pageFor([resolve('samples/win-move.dldl')]));
    await see(page, '#diagram svg', '¬In(Won, V)');
    const frame = (await page.locator('#diagram .canvas').boundingBox())!;
    const main = (await page.locator('#diagram [data-id=main]').boundingBox())!;
    expect(main.y).toBeGreaterThanOrEqual(frame.y - 1);
    expect(main.y + main.height).toBeLessThanOrEqual(frame.y + frame.height + 1);
  });
});
