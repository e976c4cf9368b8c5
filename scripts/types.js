// Writes the library's declarations into dist/types/.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import process from 'node:process';

const require = createRequire(import.meta.url);
const FOLDER = 'dist/types';

/** Keeps only the files that the entry points lead to. None may need a package, since users do not get it. */
export function writeTypes() {
  rmSync(FOLDER, { recursive: true, force: true });
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
  const { preProcessFile } = require('typescript');
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const needed = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(types) : [])));
  for (const path of needed) {
    for (const { fileName } of preProcessFile(readFileSync(path, 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`The public types need ${fileName}, through ${path}.`);
      needed.add(join(dirname(path), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
  for (const name of readdirSync(FOLDER, { recursive: true })) {
    if (name.endsWith('.d.ts') && !needed.has(join(FOLDER, name))) rmSync(join(FOLDER, name));
  }
}
