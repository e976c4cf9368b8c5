import { automatonSizes } from '../../library/automata.js';
import { sizesText } from '../../library/reports/sizes.js';
import { writeAutomaton } from '../../library/write-automaton.js';
import { flag, refuseTogether, text } from '../arguments/options.js';
import { defineCommand } from '../command.js';
import { checkOutput, isStandardOutput, writeOutput } from '../files/output.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { print } from '../process/terminal.js';
import { atStage, stageOption } from '../stage.js';

export const command = defineCommand({
  operands: ['SOURCE'],
  options: {
    ...sourceOptions,
    stage: stageOption('2dfa'),
    output: text('FILE', 'write the automaton here, not to standard output', 'o'),
    stats: flag('print only its sizes'),
  },
  examples: [
    ['samples/even.dldl -o even.json', 'write the 2dfa'],
    ["'a^ ; p?' --stage dfa --stats", 'the size of the minimal DFA'],
  ],
  async run([operand], options, session) {
    const { output = options.stats ? undefined : '-' } = options;
    const toStandardOutput = output !== undefined && isStandardOutput(output);
    if (toStandardOutput) refuseTogether(options, 'stats', 'output');
    session.reserveStandardOutput();
    const source = await loadSource(operand, options.term, session);
    if (output !== undefined) checkOutput(output);
    const automaton = atStage(source, options.stage, '2dfa', session);
    const sizes = automatonSizes(automaton);
    if (output !== undefined) {
      const content = writeAutomaton(automaton, session.options);
      // The file is itself the one JSON object. A line break in it is never part of a string.
      if (toStandardOutput && session.json) return print(content.replace(/\n */g, ''));
      writeOutput(output, content);
    }
    if (options.stats && !session.json) print(`${sizes.stage}: ${sizesText(sizes)}`);
    const summary = output !== undefined && !toStandardOutput ? `wrote ${output}` : undefined;
    session.answer({ verdict: 'ok', summary, json: () => ({ ...sizes, output }) });
  },
});
