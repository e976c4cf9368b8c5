import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { SaxesParser } from 'saxes';
import { drawImage } from '../../src/cli/drawing/draw.js';
import { rasterise } from '../../src/cli/drawing/rasterise.js';
import { structureDot } from '../../src/render/structure-dot.js';
import { structureFromJson } from '../../src/structures/json.js';
import { LimitError } from '../../src/support/errors.js';
import { folderWith } from '../support/command.js';

const NAMES = ['<b>', '<b>x</b>', 'a:b', '"\\', '\\N', '&', '&amp;', '__proto__', 'é∧', '" -> "'];
const dot = structureDot(structureFromJson({ domain: NAMES }));

function textsOf(svg: Uint8Array) {
  const texts = [];
  const parser = new SaxesParser();
  let inText = false;
  parser.on('opentag', ({ name }) => (inText = name === 'text'));
  parser.on('closetag', () => (inText = false));
  parser.on('text', (text) => inText && texts.push(text));
  parser.write(new TextDecoder().decode(svg)).close();
  return texts;
}

async function withPath<T>(path: string, work: () => Promise<T>) {
  const saved = process.env.PATH;
  process.env.PATH = path;
  try {
    return await work();
  } finally {
    process.env.PATH = saved;
  }
}

/** A folder with a `dot` that is this shell script. */
function fakeDot(script: string) {
  const folder = folderWith({ dot: `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, 'dot'), 0o755);
  return folder;
}

describe('drawImage', () => {
  test.each([
    ['whatever is installed', () => process.env.PATH],
    ['no dot', () => folderWith({})],
    ['a dot that fails', () => fakeDot('exit 1')],
  ])('keeps names as text, with %s', async (_, path) => {
    expect(textsOf(await withPath(path(), () => drawImage(dot, 'svg')))).toEqual(NAMES);
  });

  test('prefers the dot of the system', async () => {
    const svg = await withPath(fakeDot('echo "<svg><text>system</text></svg>"'), () => drawImage(dot, 'svg'));
    expect(textsOf(svg)).toEqual(['system']);
  });

  test('stops a layout at the time limit', async () => {
    const slow = withPath(fakeDot('exec /bin/sleep 60'), () =>
      drawImage(dot, 'svg', { timeoutSeconds: 0.05 }),
    );
    await expect(slow).rejects.toThrow(LimitError);
  });

  test('stops a layout when its signal is aborted', async () => {
    const controller = new AbortController();
    const slow = withPath(fakeDot('exec /bin/sleep 60'), () =>
      drawImage(dot, 'svg', { signal: controller.signal }),
    );
    controller.abort('enough');
    await expect(slow).rejects.toBe('enough');
  });

  test('refuses a dense graph before any layout', async () => {
    const E = Array.from({ length: 900 }, (_, at) => [at % 30, Math.floor(at / 30)]);
    await expect(drawImage(structureDot(structureFromJson({ relations: { E } })), 'svg')).rejects.toThrow(
      'too large',
    );
  });

  test('puts the text into a PNG', async () => {
    const png = await drawImage(dot, 'png');
    const svg = new TextDecoder().decode(await drawImage(dot, 'svg'));
    expect(new TextDecoder().decode(png.subarray(1, 4))).toBe('PNG');
    expect(png.length).toBeGreaterThan(1.5 * rasterise(svg.replace(/<text.*<\/text>/g, '')).length);
  });
});
