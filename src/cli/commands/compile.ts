import { type AutomatonSizes, automatonSizes } from '../../automata/automaton.js';
import { automatonText } from '../../automata/file/write.js';
import { counted } from '../../support/wording.js';
import { defineCommand } from '../command.js';
import { flag, refuseTogether, text } from '../options.js';
import { checkOutput, isStandardOutput, writeOutput } from '../output-files.js';
import { loadSource, sourceOptions } from '../source.js';
import { atStage, stageOption } from '../stage.js';
import { print } from '../terminal.js';

const SIZE_NAMES = new Map([
  ['states', 'state'],
  ['transitions', 'transition'],
  ['atoms', 'atom'],
  ['lookArounds', 'look-around'],
  ['decisions', 'decision'],
]);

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
      const content = session.bounded(() => automatonText(automaton));
      // The file is itself the one JSON object. A line break in it is never part of a string.
      if (toStandardOutput && session.json) return print(content.replace(/\n */g, ''));
      writeOutput(output, content);
    }
    if (options.stats && !session.json) print(sizesText(sizes));
    const summary = output !== undefined && !toStandardOutput ? `wrote ${output}` : undefined;
    session.answer({ verdict: 'ok', summary, json: () => ({ ...sizes, output }) });
  },
});

function sizesText({ stage, ...sizes }: AutomatonSizes): string {
  const counts = Object.entries(sizes).map(([key, count]) => counted(count, SIZE_NAMES.get(key) ?? key));
  return `${stage}: ${counts.join(', ')}`;
}
