import { readFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { InputError } from '../support/errors.js';
import { COMMANDS } from './commands/index.js';
import { EXIT_STATUS } from './exit-status.js';
import { commonOptions, suggestion } from './options.js';
import { checkOperands, readOptions, splitWords } from './parse-arguments.js';
import { Session } from './session.js';
import { ClosedPipe, note, print } from './terminal.js';

async function main(argv: string[], session: Session): Promise<number | void> {
  if (argv.length === 0) {
    note(await (await import('./help.js')).overview());
    return EXIT_STATUS.error;
  }
  // A common option may stand before the command's name.
  const at = argv[0].startsWith('-')
    ? Math.max(
        0,
        argv.findIndex((word) => COMMANDS.has(word)),
      )
    : 0;
  const [name, rest] = [argv[at], argv.toSpliced(at, 1)];
  if (name === '--version') return print(version());
  if (!['help', '--help', '-h'].includes(name)) return runCommand(name, rest, session);
  if (rest.length > 0) return runCommand(rest[0], ['--help'], session);
  print(await (await import('./help.js')).overview());
}

async function runCommand(name: string, argv: string[], session: Session): Promise<void> {
  const entry = COMMANDS.get(name);
  if (entry === undefined) {
    const names = [...COMMANDS.keys()];
    const message = name.startsWith('-') ? 'the command is missing' : `unknown command "${name}"`;
    throw new InputError(
      message,
      undefined,
      suggestion(name, names) ?? `the commands are ${names.join(', ')}`,
    );
  }
  const { command } = await entry.load();
  const usage = ['detldl', name, ...command.operands].join(' ');
  const words = splitWords(argv, { ...command.options, ...commonOptions });
  if (words.given.has('help'))
    return print(await (await import('./help.js')).commandHelp(name, usage, command));
  session.json = words.given.has('json');
  if (words.fault) throw words.fault;
  session.setLimits(readOptions(words, commonOptions));
  const options = readOptions(words, command.options);
  checkOperands(words.operands, command.operands, usage);
  await command.run(words.operands, options, session);
}

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

const session = new Session();
try {
  const status = await main(workerData as string[], session).catch((error: unknown) =>
    session.failRest(error),
  );
  process.exit(status ?? session.status);
} catch (error) {
  if (!(error instanceof ClosedPipe)) throw error;
  process.exit(session.status);
}
