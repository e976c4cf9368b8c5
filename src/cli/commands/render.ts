import { extname } from 'node:path';
import { type LookArounds, automatonDot } from '../../library/automaton-dot.js';
import type { CallOptions } from '../../library/calls.js';
import { InputError } from '../../support/errors.js';
import { type Values, refuseTogether, refuseWithout, single, text } from '../arguments/options.js';
import { structureOptions } from '../arguments/structure-options.js';
import { defineCommand } from '../command.js';
import type { ImageFormat } from '../drawing/draw.js';
import { statOf } from '../files/input.js';
import { checkOutput, isStandardOutput, writeOutput } from '../files/output.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { unknownAnswer } from '../session.js';
import { atStage, stageOption } from '../stage.js';

type Format = 'dot' | ImageFormat;

const FORMATS = new Map<string, Format>([
  ['.dot', 'dot'],
  ['.gv', 'dot'],
  ['.svg', 'svg'],
  ['.png', 'png'],
]);

const renderOptions = {
  ...sourceOptions,
  stage: stageOption('2dfa'),
  'look-arounds': single<LookArounds>(
    'all|none|N',
    'of a 2dfa: leave them out, or draw number N alone',
    'all, none or the number of one',
    (value) =>
      value === 'all' || value === 'none' ? value : /^\d{1,9}$/.test(value) ? Number(value) : undefined,
  ),
  output: text('FILE', 'a .dot, .svg or .png file; by default, DOT on standard output', 'o'),
  structure: text('FILE', 'draw this structure, not the automaton'),
  replay: text('FILE', "mark this certificate's run on the structure"),
  ...structureOptions,
};

export const command = defineCommand({
  operands: ['[SOURCE]'],
  options: renderOptions,
  examples: [
    ['samples/even.dldl -o even.svg', 'draw the 2dfa'],
    ["--ltlf 'G(a -> F b)' --stage dfa -o dfa.svg", 'draw the minimal DFA of a formula'],
    [
      'samples/connectivity.dldl --structure graph.json --replay run.json -o run.png',
      'draw a run on a graph',
    ],
  ],
  async run([operand], options, session) {
    checkCombination(operand, options);
    const { output = '-', structure } = options;
    const format = formatOf(output);
    session.reserveStandardOutput();
    const source = operand === undefined ? undefined : await loadSource(operand, options, session);
    checkOutput(output);
    const dot =
      structure === undefined
        ? automatonDot(atStage(source!, options.stage, '2dfa', session), {
            ...session.options,
            lookArounds: options['look-arounds'],
          })
        : await (
            await import('./render-structure.js')
          ).pictureOfStructure(structure, source, options, session);
    if (typeof dot !== 'string') return session.answer(unknownAnswer(dot));
    const toStandardOutput = isStandardOutput(output);
    if (toStandardOutput && session.json) return session.answer({ verdict: 'ok', json: () => ({ dot }) });
    writeOutput(output, format === 'dot' ? dot : await image(dot, format, session.options));
    const summary = toStandardOutput ? undefined : `wrote ${output}`;
    session.answer({ verdict: 'ok', summary, json: () => ({ output }) });
  },
});

function checkCombination(operand: string | undefined, options: Values<typeof renderOptions>): void {
  refuseTogether(options, 'structure', 'stage');
  refuseTogether(options, 'structure', 'look-arounds');
  if (options.structure === undefined)
    refuseWithout('--structure', options, ['replay', ...Object.keys(structureOptions)]);
  if (operand !== undefined) return;
  if (options.structure === undefined)
    throw new InputError('SOURCE is missing', undefined, 'give a SOURCE, --structure FILE, or both');
  refuseWithout('a SOURCE', options, [...Object.keys(sourceOptions), 'set', 'bind']);
}

function formatOf(output: string): Format {
  const format = FORMATS.get(extname(output).toLowerCase());
  if (format !== undefined) return format;
  if (isStandardOutput(output) || statOf(output)?.isFile() === false) return 'dot';
  throw new InputError('the name does not tell the format', { file: output }, 'end it in .dot, .svg or .png');
}

async function image(dot: string, format: ImageFormat, options: CallOptions): Promise<Uint8Array> {
  const { drawImage } = await import('../drawing/draw.js');
  return drawImage(dot, format, { ...options, signal: undefined });
}
