import { automatonSizes } from '../../library/automata.js';
import { automatonDot, lookAroundTitles } from '../../library/automaton-dot.js';
import type { CallOptions } from '../../library/calls.js';
import { sizesText } from '../../library/reports/sizes.js';
import type { Automaton } from '../../library/types.js';
import { automatonHoa, writeAutomaton } from '../../library/write-automaton.js';
import type { AutomatonInput, Drawing, InputOf } from '../protocol.js';
import { layOut } from './layout.js';
import { noting } from './problems.js';
import { automatonOf } from './program.js';

/** Far past what can be laid out, so that no time goes into DOT that would be refused. */
const MAX_STATES_TO_TRY = 10_000;
/** More look-arounds than this are left out, until they are asked for. */
const FEW_LOOK_AROUNDS = 8;

export async function drawAutomaton(input: AutomatonInput, options: CallOptions): Promise<Drawing> {
  const notes: string[] = [];
  const automaton = await automatonOf(input, input.stage, noting(notes, options));
  const sizes = automatonSizes(automaton);
  const summary = [sizesText(sizes, { brief: true }), ...notes].join('; ');
  if (sizes.states > MAX_STATES_TO_TRY) return { summary };
  const lookArounds = lookAroundsOf(automaton, input);
  const dot = automatonDot(automaton, { ...options, forRun: input.forRun, lookArounds: lookArounds?.drawn });
  return { summary, svg: await layOut(dot), lookArounds };
}

/** An edit may have taken away the one that was chosen. */
function lookAroundsOf(
  automaton: Automaton,
  { lookArounds: chosen }: AutomatonInput,
): Drawing['lookArounds'] {
  if (automaton.stage !== '2dfa' || automaton.states.length > MAX_STATES_TO_TRY) return undefined;
  const titles = lookAroundTitles(automaton);
  const isChosen = typeof chosen === 'number' ? chosen <= titles.length : chosen !== null;
  return { titles, drawn: isChosen ? chosen! : titles.length > FEW_LOOK_AROUNDS ? 'none' : 'all' };
}

export async function automatonFile(input: InputOf<'automatonFile'>, options: CallOptions): Promise<string> {
  const { stage, format, forRun } = input;
  const automaton = await automatonOf(input, stage, options);
  if (format === 'hoa') return automatonHoa(automaton, options);
  return format === 'dot'
    ? automatonDot(automaton, { ...options, forRun, lookArounds: lookAroundsOf(automaton, input)?.drawn })
    : writeAutomaton(automaton, options);
}
