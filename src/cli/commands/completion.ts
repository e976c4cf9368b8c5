import { defineCommand } from '../command.js';
import { print } from '../process/terminal.js';

export const command = defineCommand({
  operands: [],
  options: {},
  examples: [['>> ~/.bashrc', 'complete commands and options in bash']],
  async run(_operands, _options, session) {
    const script = await completionScript();
    if (!session.json) print(script.trimEnd());
    session.answer({ verdict: 'ok', json: () => ({ script }) });
  },
});

/** For the shell that `SHELL` names. The script calls `detldl --get-yargs-completions`. */
async function completionScript(): Promise<string> {
  const { default: yargs } = await import('yargs');
  const parser = yargs([]).scriptName('detldl').completion('completion');
  // Given a callback, yargs hands over what it would have printed.
  return new Promise(
    (resolve) => void parser.parse(['completion'], {}, (_error, _argv, output) => resolve(output)),
  );
}
