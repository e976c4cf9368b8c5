import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import process from 'node:process';

/** Writes aside and renames, so that a test or a command that is running never meets half a file. */
export function publish(path, content) {
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  const isScript = typeof content === 'string' && content.startsWith('#!');
  writeFileSync(draft, content, { mode: isScript ? 0o755 : 0o644 });
  renameSync(draft, path);
}
