// Tells whether dist/ was built from the sources as they are now.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const STAMP = 'dist/sources.sha1';

export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

export function sourcesHash() {
  const hash = createHash('sha1');
  for (const path of ['package.json', ...['src', 'scripts', 'samples'].flatMap(filesIn)]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

export function isBuilt(hash = sourcesHash()) {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash;
}
