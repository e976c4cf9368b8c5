import { pageText } from '../../playground/page-text.js';
import { InputError } from '../../support/errors.js';
import { refuseWithout, text } from '../arguments/options.js';
import { structureOptions } from '../arguments/structure-options.js';
import { defineCommand } from '../command.js';
import { isStandardOutput, writeOutput } from '../files/output.js';
import { packageText } from '../playground/package-files.js';
import { readSamples } from '../playground/samples.js';
import { startingState } from '../playground/start.js';
import { sourceOptions } from '../files/sources.js';

export const command = defineCommand({
  operands: ['[SOURCE]', '[STRUCTURE]'],
  options: {
    output: text('FILE', 'write the page here, not to standard output', 'o'),
    ...sourceOptions,
    ...structureOptions,
  },
  examples: [
    ['-o page.html', 'a page that opens with a sample'],
    [
      'samples/connectivity.dldl roads.csv --set S=a --set T=b -o page.html',
      'one that opens with these files',
    ],
  ],
  async run([source, structure], options, session) {
    const { output = '-' } = options;
    const toStandardOutput = isStandardOutput(output);
    if (toStandardOutput && session.json)
      throw new InputError(
        '--json and the page cannot both go to standard output',
        undefined,
        'name a file with -o',
      );
    if (structure === undefined) refuseWithout('a STRUCTURE', options, Object.keys(structureOptions));
    if (source === undefined) refuseWithout('a SOURCE', options, Object.keys(sourceOptions));
    session.reserveStandardOutput();
    const samples = readSamples();
    const start =
      source === undefined ? samples[0].state : await startingState(source, structure, options, session);
    writeOutput(output, pageText(packageText('dist/playground/page.html'), { start, samples }));
    session.answer({
      verdict: 'ok',
      summary: toStandardOutput ? undefined : `wrote ${output}`,
      json: () => ({ output }),
    });
  },
});
