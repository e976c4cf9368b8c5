import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { type Command, commandIn, scratchFolder, skip } from '../measure.js';

/** Builds an earlier commit of this repository, with the packages that are installed now, and gives its folder. */
export function builtCheckout(commit: string): string {
  const archive = spawnSync('git', ['archive', commit], { maxBuffer: Infinity });
  if (archive.status !== 0) skip(`this is not a clone that has the commit ${commit}`);
  const cwd = join(scratchFolder(), commit);
  mkdirSync(cwd);
  execFileSync('tar', ['-x'], { cwd, input: archive.stdout });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'));
  execFileSync(process.execPath, ['scripts/build.js', '--quick'], { cwd });
  return cwd;
}

/** The command of an earlier commit. */
export function baseline(commit: string): (...operands: string[]) => Command {
  const command = commandIn(builtCheckout(commit));
  return (...operands) => [process.execPath, command, ...operands];
}
