import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { COMMAND, ROOT, detldl, folderWith } from '../support/command.js';

/** In both threads, makes the pipes pass for a console that garbles what is written to its descriptor. */
const CONSOLE = `
  const fs = require('node:fs');
  const { writeSync } = fs;
  require('node:tty').isatty = (descriptor) => descriptor > 0;
  fs.writeSync = (descriptor, bytes, start) => writeSync(descriptor, bytes.map((byte) => byte & 127), start);`;
const cwd = folderWith({ 'console.cjs': CONSOLE, 'é.csv': 'from,to\nGenève,Zürich\n' });

function onConsole(...args: string[]) {
  const command = [process.execPath, '--require', './console.cjs', COMMAND, ...args];
  return spawnSync('sh', ['-c', '"$@" 2>&1', 'sh', ...command], { cwd, encoding: 'utf8' });
}

test.each([
  ['run', join(ROOT, 'samples/connectivity.dldl'), 'é.csv', '--set', 'S=Genève', '--set', 'T=Zürich'],
  ['render', '--structure', 'é.csv'],
])('%s gives a terminal its notes and then its result, through the streams of Node', (...args) => {
  const { stdout, stderr, status } = detldl(args, { cwd });
  expect([stderr, stdout]).toEqual([expect.stringContaining('é'), expect.stringContaining('Genève')]);
  const shown = onConsole(...args);
  expect([shown.stdout, shown.status]).toEqual([stderr + stdout, status]);
});
