import { report } from '../process/diagnostics.js';
import { type Values, flag, oneOf, wholeNumber } from './options.js';

/** How a run makes its choices. */
export const choiceOptions = {
  choice: oneOf(['search', 'first', 'random'], 'the exact search (the default), or one greedy run'),
  seed: wholeNumber('the seed of --choice random', 0),
  'no-promises': flag('ignore every promise(…), and search in full'),
};

export function warnOfIdleSeed({ seed, choice }: Values<typeof choiceOptions>): void {
  if (seed !== undefined && choice !== 'random')
    report('warning', { message: '--seed has no effect without --choice random' });
}
