import type { Command } from '../command.js';

interface Entry {
  readonly summary: string;
  /** Only the command that is asked for is loaded. */
  readonly load: () => Promise<{ readonly command: Command }>;
}

export const COMMANDS = new Map<string, Entry>([
  ['check', { summary: 'Report the errors and warnings of a program', load: () => import('./check.js') }],
  ['compile', { summary: 'Compile a term to an automaton file', load: () => import('./compile.js') }],
]);
