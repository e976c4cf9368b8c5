import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { COMMAND, ROOT, folderWith } from './support/command.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
const NOTICES = read('dist/THIRD-PARTY-NOTICES.txt');

test('the command and the library import only what is installed with them', () => {
  const imported = ['dist/cli', 'dist/library']
    .flatMap((folder) => readdirSync(join(ROOT, folder)).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.js'))
    .flatMap((path) => [
      ...read(path).matchAll(/(?:^(?:import .*|\}) from |(?<![.\w])(?:import|require)\(\s*)"([^."][^"]*)"/gm),
    ])
    .map(([, name]) => name.match(/^(@[^/]+\/)?[^/]+/)![0])
    .filter((name) => !isBuiltin(name));
  const { dependencies } = JSON.parse(read('package.json'));
  expect(imported).toContain('@resvg/resvg-js');
  expect(imported.filter((name) => !(name in dependencies))).toEqual([]);
});

test.each(['check', 'compile', 'equiv', 'run'])('V8 takes the bytecode that was kept for %s', (command) => {
  const [bundle] = /main-\w+\.js/.exec(read('dist/cli/worker.js'))!;
  const load = `
    const [source, cachedData] = process.argv.slice(1).map((file) => fs.readFileSync(file));
    console.log(new vm.Script(source.toString('latin1'), { cachedData }).cachedDataRejected);`;
  expect(node('-e', load, `dist/cli/${bundle}`, `dist/cli/${bundle}.${command}`).stdout).toBe('false\n');
});

test('the command works where V8 refuses that bytecode', () => {
  expect(node('--no-opt', 'dist/cli/detldl.js', 'equiv', 'a ; id', 'a').stdout).toMatch(/^equal/);
});

test.each([
  ['--help'],
  ['run', '--help'],
  ['--get-yargs-completions', 'detldl', 'ru'],
  ['equiv', 'a', 'a', '--timeout', '100'],
])('%s needs nothing that Node 21 or an early Node 22 lacks', (...args) => {
  const older = join(folderWith({ 'older.cjs': 'delete process.getBuiltinModule;' }), 'older.cjs');
  const result = node('--no-experimental-require-module', '--require', older, COMMAND, ...args);
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: node(COMMAND, ...args).stdout });
});

describe('the notices', () => {
  test.each([
    ['the command', 'yargs-parser/LICENSE.txt'],
    ['the help', 'yargs/LICENSE'],
    ['the library', 'zod/LICENSE'],
    ['the page', '@codemirror/view/LICENSE'],
    ['the font', 'dejavu-fonts-ttf/LICENSE'],
  ])('cover %s, with all of %s', (_, file) => {
    expect(NOTICES).toContain(read(`node_modules/${file}`).trim());
  });

  test('leave out what is not bundled', () => {
    expect(NOTICES).not.toMatch(/^== (graphviz-cli|esbuild|typescript) /m);
  });

  test('are in the page too, also for what has no licence file', () => {
    const page = read('dist/playground/page.html');
    expect(page).toMatch(/^== saxes .*\n\nCopyright[^=]*Permission to use/m);
    expect(page).toMatch(/^== Graphviz, inside[^=]*Eclipse Public License/m);
  });

  test('cannot be made for a package whose licence is not known', () => {
    const folder = folderWith({ 'node_modules/bare/package.json': { name: 'bare', license: 'MIT' } });
    const script = `import { noticesFor } from './scripts/notices.js'; noticesFor([process.argv[1]]);`;
    const { status, stderr } = node('--input-type=module', '-e', script, `${folder}/node_modules/bare/a.js`);
    expect(stderr).toContain('Error: bare is bundled, but has no licence file');
    expect(status).toBe(1);
  });
});

describe('the check of an installed package', () => {
  const DIST = 'node_modules/detldl/dist';
  const check = (changes: Record<string, unknown>) =>
    node(
      'scripts/check-installed.js',
      folderWith({
        [`${DIST}/cli/a.js`]: '// node_modules/moo/moo.js\n',
        [`${DIST}/playground/page.html`]: read('dist/playground/page.html'),
        [`${DIST}/fonts/DejaVuSansCondensed.ttf`]: '',
        [`${DIST}/THIRD-PARTY-NOTICES.txt`]: NOTICES,
        ...changes,
      }),
    );

  test('passes a small one with all its notices', () => {
    expect(check({})).toMatchObject({ status: 0, stderr: '' });
  });

  test('finds a package whose name is broken over two lines', () => {
    const result = check({ [`${DIST}/cli/b.js`]: 'wrap({"node_modules/ba\\\nre/a.js"(){}})' });
    expect(result).toMatchObject({ status: 1, stderr: 'bare has no notice.\n' });
  });

  test('counts the dependencies in the size', () => {
    const result = check({ 'node_modules/large/data': new Uint8Array(20e6) });
    expect(result).toMatchObject({ status: 1, stderr: 'The limit is 20 MB.\n' });
  });

  test.each(['moo', '@codemirror/view', 'dejavu-fonts-ttf'])('misses the notice of %s', (name) => {
    const result = check({
      [`${DIST}/THIRD-PARTY-NOTICES.txt`]: NOTICES.replace(`== ${name} `, '== other '),
    });
    expect(result).toMatchObject({ status: 1, stderr: `${name} has no notice.\n` });
  });
});
