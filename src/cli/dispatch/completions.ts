import yargs from 'yargs';
import { COMMANDS } from '../commands/index.js';
import { findCommand } from './find-command.js';
import { type Options, commonOptions, optionSpelt } from '../arguments/options.js';

/** What may stand for the last of the `words`, the first of which is `detldl`. With none, the shell offers files. */
export async function completions(words: readonly string[]): Promise<readonly string[]> {
  const found = await findCommand(words.slice(1, -1));
  const options: Options = { ...found?.command.options, ...commonOptions };
  const [previous = '', current = ''] = [words.at(-2), words.at(-1)];
  const before = optionSpelt(previous, options);
  const wantsFile = before?.placeholder ? !before.choices : found && !current.startsWith('-');
  if (wantsFile) return [];
  const parser = yargs([]).help(false).version(false).parserConfiguration({ 'boolean-negation': false });
  if (!found) for (const [name, { summary }] of COMMANDS) parser.command(name, summary);
  for (const [name, { describe, choices }] of Object.entries(options))
    parser.option(name, { describe, choices });
  // Only these words, since yargs would run a command or refuse a value that it met in the others.
  return parser.getCompletion(before?.choices ? [previous, current] : [current]);
}
