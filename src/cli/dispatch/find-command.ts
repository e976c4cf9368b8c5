import type { Command } from '../command.js';
import { COMMANDS } from '../commands/index.js';
import { type Options, commonOptions, optionSpelt } from '../arguments/options.js';

export interface FoundCommand {
  readonly name: string;
  readonly command: Command;
  /** The arguments without its name. */
  readonly rest: string[];
}

/**
 * Options may stand before the command's name, and the value of one may be spelt like a command, as in
 * `--term run compile f`. So the command is the first such word that its own options do not take for a value.
 */
export async function findCommand(argv: readonly string[]): Promise<FoundCommand | undefined> {
  const candidates = argv[0]?.startsWith('-') ? argv : argv.slice(0, 1);
  let doubtful: FoundCommand | undefined;
  for (const [at, name] of candidates.entries()) {
    const command = (await COMMANDS.get(name)?.load())?.command;
    if (command === undefined) continue;
    const found = { name, command, rest: argv.toSpliced(at, 1) };
    const before = roleOf(argv[at - 1] ?? '', { ...command.options, ...commonOptions });
    if (before === 'complete') return found;
    // The option may be one of a later command's. If there is none, this command will refuse it.
    if (before === 'unknown option') doubtful ??= found;
  }
  return doubtful;
}

function roleOf(word: string, options: Options): 'complete' | 'needs a value' | 'unknown option' {
  if (!/^--?[^-=][^=]*$/.test(word)) return 'complete';
  const option = optionSpelt(word, options);
  if (option === undefined) return 'unknown option';
  return option.placeholder ? 'needs a value' : 'complete';
}
