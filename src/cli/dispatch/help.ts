import yargs from 'yargs';
import type { Command } from '../command.js';
import { COMMANDS } from '../commands/index.js';
import { commonOptions } from '../arguments/options.js';

const WIDTH = 100;
const ABOUT = "Ternovska's algebra of Choice: compile terms to automata, draw them, run them, compare them.";
const EPILOGUE = `SOURCE is a .dldl file, a compiled .json automaton, or a term in quotes. "-" is standard input.
Exit status: 0 for yes, 1 for no, 2 for bad input or usage, 3 for unknown.`;

export function overview(): Promise<string> {
  const page = blankPage(`detldl COMMAND [options]\n\n${ABOUT}`);
  for (const [name, { summary }] of COMMANDS) page.command(name, summary);
  page.option('help', { alias: 'h', describe: 'show this help, or after a command, its own' });
  page.option('version', { describe: 'show the version' });
  return page.getHelp();
}

export function commandHelp(name: string, usage: string, command: Command): Promise<string> {
  const page = blankPage(`${usage} [options]\n\n${COMMANDS.get(name)!.summary}.`);
  for (const [option, { describe, placeholder, alias }] of Object.entries({
    ...command.options,
    ...commonOptions,
  })) {
    page.option(placeholder ? `${option} ${placeholder}` : option, { describe, alias });
  }
  for (const [args, purpose] of command.examples) page.example(`# ${purpose}\ndetldl ${name} ${args}`, '');
  return page.getHelp();
}

function blankPage(usage: string): ReturnType<typeof yargs> {
  return yargs([])
    .scriptName('detldl')
    .locale('en')
    .help(false)
    .version(false)
    .wrap(WIDTH)
    .usage(usage)
    .epilogue(EPILOGUE);
}
