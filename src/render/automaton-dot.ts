import type { Automaton } from '../automata/automaton.js';
import { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { drawAlternating } from './alternating-picture.js';
import { drawDeterministic } from './deterministic-picture.js';
import type { LookArounds } from './look-arounds.js';
import { nowName } from './now-tests.js';
import { drawOneWay, oneWayCaption } from './one-way-picture.js';
import { Picture } from './picture.js';

export interface AutomatonDotOptions {
  /** A line of text under the picture. */
  readonly title?: string;
  /** Draw the automaton that a run on a structure follows. It differs only for a main query `|a> Last`. */
  readonly forRun?: boolean;
  readonly lookArounds?: LookArounds;
}

/**
 * The automaton in DOT. State 3 has the id `s3`; in a `2dfa` its transition 0 has `s3t0`, and in a `dfa` its
 * edge to state 4 has `s3to4`.
 */
export function automatonDot(
  automaton: Automaton,
  { title, forRun, lookArounds = 'all' }: AutomatonDotOptions = {},
  budget = new Budget(),
): string {
  if (lookArounds !== 'all' && automaton.stage !== '2dfa')
    throw new InputError(`--look-arounds needs a 2dfa, and this is a ${automaton.stage}`);
  const caption = [...(title ? [title] : []), ...(automaton.stage === 'dfa' ? oneWayCaption(automaton) : [])];
  const picture = Picture.create(budget, caption);
  if (automaton.stage === 'dfa') drawOneWay(picture, automaton, budget);
  else {
    const start = (forRun ? automaton.runStart : undefined) ?? automaton.start;
    if (automaton.stage === '2dfa') drawDeterministic(picture, automaton, start, lookArounds);
    else {
      const { states, vocabulary } = automaton;
      drawAlternating(picture, states, start, {
        nameOf: (state) => nowName(states, state, vocabulary, budget),
      });
    }
  }
  return picture.dot();
}
