// Compiles the grammars that have changed.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { publish } from './publish.js';

const GRAMMARS = {
  'grammars/dldl.ne': 'src/syntax/grammar.generated.ts',
  'grammars/ltlf.ne': 'src/ltlf/grammar.generated.ts',
};

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const [grammar, compiled] of Object.entries(GRAMMARS)) {
  if (changedAt(compiled) > changedAt(grammar)) continue;
  const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js');
  publish(compiled, execFileSync(process.execPath, [nearleyc, grammar], { encoding: 'utf8' }));
}
