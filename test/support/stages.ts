import { compile, type Stage } from '../../src/automata/automaton.js';
import { automatonText, readAutomaton } from '../../src/automata/file.js';
import { loadProgram } from '../../src/core/load.js';
import type { Program } from '../../src/core/term.js';
import { Budget } from '../../src/support/budget.js';

export const STAGES = ['2afa', '2dfa', 'dfa'] as const;

export function programOf(declarations: string, term?: string): Program {
  return loadProgram(declarations, { term }).program;
}

/** The automaton as a user gets it: compiled, written to a file and read again. */
export function viaFile(program: Program, stage: Stage) {
  return readAutomaton(automatonText(compile(program, stage, new Budget())));
}
