import { type Automaton, type AutomatonSizes, automatonSizes } from '../../automata/automaton.js';
import { automatonText } from '../../automata/file.js';
import { automatonDot } from '../../render/automaton-dot.js';
import type { Budget } from '../../support/budget.js';
import { counted } from '../../support/wording.js';
import type { AutomatonInput, Drawing, InputOf } from '../protocol.js';
import { layOut } from './layout.js';
import { automatonOf } from './program.js';

/** Far past what can be laid out, so that no time goes into DOT that would be refused. */
const MAX_STATES_TO_TRY = 10_000;

export async function drawAutomaton(input: AutomatonInput, budget: Budget): Promise<Drawing> {
  const automaton = automatonOf(input, input.stage, budget);
  const sizes = automatonSizes(automaton);
  const svg = sizes.states > MAX_STATES_TO_TRY ? undefined : await layOut(dotOf(automaton, input, budget));
  return { summary: sizesText(sizes), svg };
}

export function automatonFile(input: InputOf<'automatonFile'>, budget: Budget): string {
  const automaton = automatonOf(input, input.stage, budget);
  return input.format === 'dot' ? dotOf(automaton, input, budget) : automatonText(automaton);
}

function dotOf(automaton: Automaton, { forRun }: AutomatonInput, budget: Budget): string {
  return automatonDot(automaton, { run: forRun }, budget);
}

function sizesText(sizes: AutomatonSizes): string {
  const hasLookArounds = sizes.stage === '2dfa' && sizes.lookArounds > 0;
  return (
    counted(sizes.states, 'state') + (hasLookArounds ? `, ${counted(sizes.lookArounds, 'look-around')}` : '')
  );
}
