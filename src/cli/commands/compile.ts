import { automatonSizes } from '../../library/automata.js';
import { sizesText } from '../../library/reports/sizes.js';
import type { LoadedSource } from '../../library/source-files.js';
import { printedTerm } from '../../library/sources.js';
import { automatonHoa, writeAutomaton } from '../../library/write-automaton.js';
import { InputError } from '../../support/errors.js';
import { flag, oneOf, refuseTogether, text } from '../arguments/options.js';
import { defineCommand } from '../command.js';
import { checkOutput, isStandardOutput, writeOutput } from '../files/output.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { optimiseSooner } from '../process/compiler.js';
import { print } from '../process/terminal.js';
import type { Session } from '../session.js';
import { atStage, stageOption } from '../stage.js';

export const command = defineCommand({
  operands: ['SOURCE'],
  options: {
    ...sourceOptions,
    stage: stageOption('2dfa'),
    output: text('FILE', 'write the automaton here, not to standard output', 'o'),
    format: oneOf(['json', 'hoa'], 'json by default, and hoa for a file named .hoa, which holds a dfa'),
    stats: flag('print only its sizes'),
    'print-term': flag('write the term itself, not an automaton'),
  },
  examples: [
    ['samples/even.dldl -o even.json', 'write the 2dfa'],
    ["'a^ ; p?' --stage dfa --stats", 'the size of the minimal DFA'],
    ['spec.ltlf --stage dfa -o spec.hoa', 'the minimal DFA of a formula, in HOA'],
  ],
  async run([operand], options, session) {
    const { output = options.stats ? undefined : '-' } = options;
    const toStandardOutput = output !== undefined && isStandardOutput(output);
    if (toStandardOutput) refuseTogether(options, 'stats', 'output');
    for (const other of ['stage', 'format', 'stats'] as const) refuseTogether(options, 'print-term', other);
    const isHoa = (options.format ?? output?.match(/\.(hoa)$/i)?.[1].toLowerCase()) === 'hoa';
    if (isHoa && (options.stage ?? 'dfa') !== 'dfa')
      throw new InputError(`HOA holds a dfa, not a ${options.stage}`, undefined, 'use --stage dfa');
    if (isHoa || options.stage === 'dfa') optimiseSooner();
    session.reserveStandardOutput();
    const source = await loadSource(operand, options, session);
    if (output !== undefined) checkOutput(output);
    if (options['print-term']) return writeTerm(source, output!, session);
    const automaton = atStage(source, isHoa ? 'dfa' : options.stage, '2dfa', session);
    const sizes = automatonSizes(automaton);
    if (output !== undefined) {
      const content = (isHoa ? automatonHoa : writeAutomaton)(automaton, session.options);
      if (toStandardOutput && session.json && isHoa)
        return session.answer({ verdict: 'ok', json: () => ({ ...sizes, hoa: content }) });
      // The file is itself the one JSON object. A line break in it is never part of a string.
      if (toStandardOutput && session.json) return print(content.replace(/\n */g, ''));
      writeOutput(output, content);
    }
    if (options.stats && !session.json) print(`${sizes.stage}: ${sizesText(sizes)}`);
    const summary = output !== undefined && !toStandardOutput ? `wrote ${output}` : undefined;
    session.answer({ verdict: 'ok', summary, json: () => ({ ...sizes, output }) });
  },
});

function writeTerm(source: LoadedSource, output: string, session: Session): void {
  if ('stage' in source) throw new InputError('a compiled automaton has no term to print');
  const term = printedTerm(source, session.options);
  const toStandardOutput = isStandardOutput(output);
  if (toStandardOutput && session.json) return session.answer({ verdict: 'ok', json: () => ({ term }) });
  writeOutput(output, term);
  session.answer({
    verdict: 'ok',
    summary: toStandardOutput ? undefined : `wrote ${output}`,
    json: () => ({ output }),
  });
}
