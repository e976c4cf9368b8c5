import { readFileSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { findCommand } from './dispatch/find-command.js';
import { commonOptions, suggestion } from './arguments/options.js';
import { checkOperands, readOptions, splitWords } from './arguments/parse.js';
import { COMMANDS } from './commands/index.js';
import { EXIT_STATUS } from './process/exit-status.js';
import { ClosedPipe, note, print } from './process/terminal.js';
import { Session } from './session.js';

// Help and completion need the whole of yargs, which takes longer to load than most commands take to run.
const help = (): Promise<typeof import('./dispatch/help.js')> => import('./dispatch/help.js');

async function main(argv: string[], session: Session): Promise<number | void> {
  if (argv.length === 0) {
    note(await (await help()).overview());
    return EXIT_STATUS.error;
  }
  if (argv[0] === '--get-yargs-completions') {
    const { completions } = await import('./dispatch/completions.js');
    return (await completions(argv.slice(1))).forEach(print);
  }
  const found = await findCommand(argv);
  if (found === undefined) return withoutCommand(argv, session);
  const { name, command, rest } = found;
  const usage = ['detldl', name, ...command.operands].join(' ');
  const words = splitWords(rest, { ...command.options, ...commonOptions });
  if (words.given.has('help')) return print(await (await help()).commandHelp(name, usage, command));
  if (words.given.has('version')) return print(version());
  session.json = words.given.has('json');
  if (words.fault) throw words.fault;
  session.setLimits(readOptions(words, commonOptions));
  const options = readOptions(words, command.options);
  checkOperands(words.operands, command.operands, usage);
  await command.run(words.operands, options, session);
}

async function withoutCommand(argv: string[], session: Session): Promise<number | void> {
  const { operands, given } = splitWords(argv, commonOptions);
  const asksHelp = operands[0] === 'help';
  const name = operands.at(asksHelp ? 1 : 0);
  if (given.has('version')) return print(version());
  if (name === undefined && (asksHelp || given.has('help'))) return print(await (await help()).overview());
  if (asksHelp && COMMANDS.has(name!)) return main([name!, '--help'], session);
  session.json = given.has('json');
  const names = [...COMMANDS.keys()];
  throw new InputError(
    name === undefined ? 'the command is missing' : `unknown command "${name}"`,
    undefined,
    suggestion(name ?? '', names) ?? `the commands are ${names.join(', ')}`,
  );
}

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Runs a command line, and returns its exit status. */
export async function runCommand(argv: string[]): Promise<number> {
  const session = new Session();
  try {
    return (await main(argv, session).catch((error: unknown) => session.failRest(error))) ?? session.status;
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
    return session.status;
  }
}
