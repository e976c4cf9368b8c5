import { Budget } from '../support/budget.js';
import { checkFormat, checkShape } from '../support/json-shape.js';
import { parseJson } from '../support/json.js';
import type { Automaton } from './automaton.js';
import { checkAlternating } from './file/check-alternating.js';
import { checkDeterministic } from './file/check-deterministic.js';
import { readOneWay } from './file/check-one-way.js';
import { Checker } from './file/checker.js';
import { automatonShape } from './file/shapes.js';
import { AUTOMATON_FORMAT } from './file/write.js';

export { automatonText } from './file/write.js';

/** Reads a file of any stage, and checks everything that an engine relies on. */
export function readAutomaton(text: string, file?: string, budget = new Budget()): Automaton {
  const value = parseJson(text, file);
  checkFormat(value, AUTOMATON_FORMAT, file);
  const shaped = checkShape(automatonShape, value, file);
  const { vocabulary } = shaped;
  const checker: Checker = new Checker(vocabulary, file);
  switch (shaped.stage) {
    case '2afa': {
      const { stage, start, runStart, states } = shaped;
      checkAlternating(states, { main: checker.starts(shaped), tests: [] }, checker, ['states']);
      return { stage, vocabulary, start, runStart, states };
    }
    case '2dfa': {
      const { stage, atoms, guards, start, runStart, extraRounds, states } = shaped;
      checkDeterministic(shaped, checker, budget);
      return {
        stage,
        vocabulary,
        atoms,
        guards,
        start,
        runStart,
        ...(extraRounds && { extraRounds }),
        states,
      };
    }
    case 'dfa':
      return readOneWay(shaped, checker);
  }
}
