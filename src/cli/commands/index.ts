import type { Command } from '../command.js';

interface Entry {
  readonly summary: string;
  /** Only the command that is asked for is loaded. */
  readonly load: () => Promise<{ readonly command: Command }>;
}

export const COMMANDS = new Map<string, Entry>([
  ['check', { summary: 'Report the errors and warnings of a program', load: () => import('./check.js') }],
  ['compile', { summary: 'Compile a term to an automaton file', load: () => import('./compile.js') }],
  ['render', { summary: 'Draw an automaton, or a structure with a run', load: () => import('./render.js') }],
  ['run', { summary: 'Run a term on each structure', load: () => import('./run.js') }],
  [
    'explain',
    { summary: 'Say how a term is run, and where the work goes', load: () => import('./explain.js') },
  ],
  ['accepts', { summary: 'Say whether each path is in the language', load: () => import('./accepts.js') }],
  ['equiv', { summary: 'Compare two terms', load: () => import('./equiv.js') }],
  [
    'invariance',
    { summary: 'Say whether the Choice function matters', load: () => import('./invariance.js') },
  ],
  ['from-turing', { summary: 'Turn a Turing machine into a term', load: () => import('./from-turing.js') }],
  [
    'playground',
    { summary: 'Write a page on which to edit, draw and run terms', load: () => import('./playground.js') },
  ],
  [
    'completion',
    { summary: 'Print a script that completes commands in a shell', load: () => import('./completion.js') },
  ],
]);
