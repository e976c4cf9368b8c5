// Makes typical calls of a command, and keeps the bytecode that V8 compiled for them. Usage: bytecode.js BUNDLE COMMAND
import { Buffer } from 'node:buffer';
import { createRequire } from 'node:module';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { publish } from './publish.js';

const TYPICAL_CALLS = {
  check: [['samples/even.dldl']],
  compile: [
    ['samples/requests.ltlf', '--stage', 'dfa', '--stats', '--json'],
    ['a^ ; p?', '--stage', 'dfa'],
    ['samples/even.dldl'],
  ],
  equiv: [['a or b', 'b or a']],
  // With a limit on states, even a small run uses the proofs and the queries that large ones do.
  run: [
    ['samples/even.dldl', 'samples/structures/even-accept.json'],
    ...['closure', 'even-degrees'].map((name) => [
      `samples/${name}.dldl`,
      `samples/structures/${name}-accept.json`,
      '--max-states',
      '1000',
      '--json',
    ]),
  ],
};

// The bytecode fits only the very text that the command's own loader gives to V8.
const [loader] = buildSync({ entryPoints: ['src/cli/process/bundle.ts'], write: false }).outputFiles;
const { loadBundle } = await import(
  `data:text/javascript;base64,${Buffer.from(loader.contents).toString('base64')}`
);

const [bundle, name] = process.argv.slice(2);
const { exports, script } = loadBundle(pathToFileURL(bundle), name, createRequire(bundle));
for (const operands of TYPICAL_CALLS[name]) await exports.runCommand([name, ...operands]);
publish(`${bundle}.${name}`, script.createCachedData());
