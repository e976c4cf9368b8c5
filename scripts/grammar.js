// Compiles the grammar, if it has changed.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { publish } from './publish.js';

const GRAMMAR = 'grammars/dldl.ne';
const COMPILED = 'src/syntax/grammar.generated.ts';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt(COMPILED) <= changedAt(GRAMMAR)) {
  const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js');
  publish(COMPILED, execFileSync(process.execPath, [nearleyc, GRAMMAR], { encoding: 'utf8' }));
}
