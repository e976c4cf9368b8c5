import { automatonSizes } from '../../library/automata.js';
import { automatonDot } from '../../library/automaton-dot.js';
import type { CallOptions } from '../../library/calls.js';
import { sizesText } from '../../library/reports/sizes.js';
import { automatonHoa, writeAutomaton } from '../../library/write-automaton.js';
import type { AutomatonInput, Drawing, InputOf } from '../protocol.js';
import { layOut } from './layout.js';
import { noting } from './problems.js';
import { automatonOf } from './program.js';

/** Far past what can be laid out, so that no time goes into DOT that would be refused. */
const MAX_STATES_TO_TRY = 10_000;

export async function drawAutomaton(input: AutomatonInput, options: CallOptions): Promise<Drawing> {
  const notes: string[] = [];
  const automaton = await automatonOf(input, input.stage, noting(notes, options));
  const sizes = automatonSizes(automaton);
  const summary = [sizesText(sizes, { brief: true }), ...notes].join('; ');
  if (sizes.states > MAX_STATES_TO_TRY) return { summary };
  return { summary, svg: await layOut(automatonDot(automaton, { ...options, forRun: input.forRun })) };
}

export async function automatonFile(input: InputOf<'automatonFile'>, options: CallOptions): Promise<string> {
  const { stage, format, forRun } = input;
  const automaton = await automatonOf(input, stage, options);
  if (format === 'hoa') return automatonHoa(automaton, options);
  return format === 'dot'
    ? automatonDot(automaton, { ...options, forRun })
    : writeAutomaton(automaton, options);
}
