import { fromTuring } from '../../library/from-turing.js';
import { MAX_PROGRAM_BYTES } from '../../support/size-limits.js';
import { text } from '../arguments/options.js';
import { defineCommand } from '../command.js';
import { displayName, readText } from '../files/input.js';
import { isStandardOutput, writeOutput } from '../files/output.js';

export const command = defineCommand({
  operands: ['MACHINE'],
  options: { output: text('FILE', 'write the program here, not to standard output', 'o') },
  examples: [['samples/machines/no-sink.tm -o no-sink.dldl', 'a program that simulates the machine']],
  async run([file], { output = '-' }, session) {
    session.reserveStandardOutput();
    const program = fromTuring(readText(file, MAX_PROGRAM_BYTES), {
      ...session.options,
      file: displayName(file),
    });
    const toStandardOutput = isStandardOutput(output);
    if (!toStandardOutput || !session.json) writeOutput(output, program);
    session.answer({
      verdict: 'ok',
      summary: toStandardOutput ? undefined : `wrote ${output}`,
      json: () => (toStandardOutput ? { program } : { output }),
    });
  },
});
