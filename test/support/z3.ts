import { spawnSync } from 'node:child_process';
import { test } from '@jest/globals';

/** Skipped where z3 is not installed, but never in CI. */
export const testWithZ3 = spawnSync('z3', ['-version']).status === 0 || process.env.CI ? test : test.skip;

/** The lines that z3 prints for a script. */
export function z3(script: string): string[] {
  return spawnSync('z3', ['-in', '-t:3000'], { input: script, encoding: 'utf8' })
    .stdout.split('\n')
    .filter(Boolean);
}
