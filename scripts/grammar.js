// Compiles the grammars that have changed, and wraps the standard library in a module, so that every bundle has it.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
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

const [STD, STD_MODULE] = ['src/core/std.dldl', 'src/core/std.generated.ts'];
if (changedAt(STD_MODULE) <= changedAt(STD))
  publish(STD_MODULE, `export default ${JSON.stringify(readFileSync(STD, 'utf8'))} as string;\n`);
