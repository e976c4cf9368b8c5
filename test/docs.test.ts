import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { COMMAND, ROOT, folderWith } from './support/command.js';
import { someOf } from './support/rounds.js';

const under = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));

const PAGES = [...readdirSync(ROOT), ...under('docs')].filter((path) => path.endsWith('.md'));
const SOURCES = ['src', 'test', 'scripts', 'bench']
  .flatMap((folder) => [folder, ...under(folder)])
  .map((path) => join('/', path));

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

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const withoutBlocks = (markdown: string) => markdown.replace(/^```[^]*?^```$/gm, '');

/** The page's links within the repository, with their paths from its root. */
function linksOf(page: string) {
  const prose = withoutBlocks(read(page)).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?/g)].map(([, target, anchor]) => ({
    path: target === '' ? page : join(dirname(page), target),
    anchor,
  }));
}

/** The anchors that GitHub gives to the headings. */
function anchorsOf(markdown: string) {
  const slugs = [...withoutBlocks(markdown).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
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

test('a heading has an anchor, and a comment in a block has none', () => {
  const markdown = '# The `2dfa`, again\n```sh\n# comment\n```\n## Look-around\n### Look-around\n';
  expect(anchorsOf(markdown)).toEqual(['the-2dfa-again', 'look-around', 'look-around-1']);
});

test('the README leads to every page of the manual', () => {
  const reached = new Set(['README.md']);
  for (const page of reached)
    for (const { path } of linksOf(page)) if (PAGES.includes(path)) reached.add(path);
  expect(PAGES.filter((page) => page.startsWith('docs') && !reached.has(page))).toEqual([]);
});

describe.each(PAGES)('%s', (page) => {
  const markdown = read(page);
  const cwd = standIn();
  const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH };

  test('links only to files that exist', () => {
    expect(linksOf(page).filter(({ path }) => !existsSync(join(ROOT, path)))).toEqual([]);
  });

  test('links only to headings that exist', () => {
    const links = linksOf(page).filter(({ path, anchor }) => anchor && PAGES.includes(path));
    expect(links.filter(({ path, anchor }) => !anchorsOf(read(path)).includes(anchor))).toEqual([]);
  });

  // A page may leave out the start of a path.
  test('names only source files that exist', () => {
    const names = [...withoutBlocks(markdown).matchAll(/`([\w./-]+\.ts|(?:src|test|scripts)\/[\w./-]*)`/g)];
    const exists = (name: string) =>
      SOURCES.some((path) => path.endsWith(join('/', name).replace(/\/$/, '')));
    expect(names.map(([, name]) => name).filter((name) => !exists(name))).toEqual([]);
  });

  // The commands of one page build on each other, so a short run takes fewer pages.
  for (const { command, output } of someOf(PAGES).includes(page) ? examplesOf(markdown) : []) {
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
