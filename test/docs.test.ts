import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { COMMAND, ROOT, folderWith } from './support/command.js';

const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map((path) => join('docs', path)),
].filter((path) => path.endsWith('.md'));

/** The commands of the page's console blocks, each with the lines that follow it. */
function examplesOf(markdown: string) {
  const blocks = [...markdown.matchAll(/^```console\n([^]*?)^```$/gm)].map(([, block]) => block);
  return blocks.flatMap((block) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((example) => {
        const [, command, output] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(example)!;
        return { command, output };
      }),
  );
}

/** A line `...` stands for any number of lines. Blank lines at the end only set commands apart. */
function matches(shown: string, actual: string) {
  const escaped = (line: string) => line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const lines = shown.trimEnd().split('\n');
  const pattern = lines.map((line) => (line === '...' ? '(?:.*\\n)*' : `${escaped(line)}\\n`)).join('');
  return new RegExp(`^${pattern}$`).test(`${actual.trimEnd()}\n`);
}

/** Looks like the repository's root, but has its own empty out/, and the command in bin/. */
function standIn() {
  const folder = folderWith({ 'bin/.keep': '' });
  symlinkSync(COMMAND, join(folder, 'bin/detldl'));
  mkdirSync(join(folder, 'out'));
  for (const name of readdirSync(ROOT)) if (name !== 'out') symlinkSync(join(ROOT, name), join(folder, name));
  return folder;
}

test('shown output is matched line by line', () => {
  expect(matches('a\n...\nd\n', 'a\nb\nc\nd\n')).toBe(true);
  expect(matches('a\n...\n', 'a\n')).toBe(true);
  expect(matches('', '')).toBe(true);
  expect(matches('a\n', 'a\nb\n')).toBe(false);
  expect(matches('a.\n', 'ab\n')).toBe(false);
  expect(matches('', 'a\n')).toBe(false);
});

describe.each(PAGES)('%s', (page) => {
  const markdown = readFileSync(join(ROOT, page), 'utf8');
  const cwd = standIn();
  const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH };

  test('links only to files that exist', () => {
    const prose = markdown.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '');
    const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  for (const { command, output } of examplesOf(markdown)) {
    test(command, () => {
      const { stdout, stderr, status } = spawnSync('sh', ['-c', command], {
        cwd,
        env,
        encoding: 'utf8',
        timeout: 100_000,
      });
      // An example that shows no output must still have worked.
      if (output.trim() === '' || output.trim() === '...')
        expect({ stderr, works: status! < 2 }).toEqual({ stderr, works: true });
      if (!matches(output, stdout)) expect(stdout + stderr).toBe(output);
      expect(matches(output, stdout)).toBe(true);
    });
  }
});
