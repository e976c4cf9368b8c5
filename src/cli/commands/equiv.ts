import { equiv } from '../../library/questions.js';
import { type Comparison, PROVED } from '../../compare/comparison.js';
import { defineCommand } from '../command.js';
import { report } from '../diagnostics.js';
import { flag, oneOf, text, wholeNumber } from '../options.js';
import { checkOutput, makeWayFor, writeOutput } from '../output-files.js';
import { type Answer, unknownAnswer } from '../session.js';
import { loadSources, sourceOptions } from '../source.js';

export const command = defineCommand({
  operands: ['A', 'B'],
  options: {
    file: text('FILE', 'the declarations for terms written in place', 'f'),
    ...sourceOptions,
    on: oneOf(['paths', 'words', 'trees', 'structures'], 'what the two must agree on; paths by default'),
    subset: flag('ask only whether B accepts all that A does'),
    'up-to': wholeNumber(
      'where there is no proof, search structures of up to N elements, or paths and trees of up to N states',
      0,
    ),
    output: text('FILE', 'write the counterexample', 'o'),
  },
  examples: [
    ["'a or b' 'b or a'", 'do they relate the same positions on every path?'],
    ["'a or b' 'b or a' --on trees", 'may one replace the other in a program?'],
    ['old.dldl new.dldl --on structures --up-to 4', 'do they accept the same structures?'],
  ],
  async run(operands, { file, term, on, subset, 'up-to': upTo, output }, session) {
    const [left, right] = await loadSources(operands, { file, term }, session);
    if (output !== undefined) {
      makeWayFor(output, '--output', session);
      checkOutput(output);
    }
    const comparison = session.bounded(({ limits }) => equiv(left, right, { ...limits, on, subset, upTo }));
    if (output !== undefined && comparison.verdict === 'different') {
      writeOutput(output, `${JSON.stringify(comparison.counterexample)}\n`);
    } else if (output !== undefined)
      report('note', { message: `there is no counterexample, so ${output} was not written` });
    session.answer({ ...answerFor(comparison), json: () => comparison });
  },
});

function answerFor(comparison: Comparison): Answer {
  if (comparison.verdict === 'unknown') return unknownAnswer(comparison.reason, comparison.advice);
  if (comparison.verdict === 'different') {
    const [summary, ...lines] = comparison.explanation.split('\n');
    return { verdict: 'different', summary, lines: () => lines };
  }
  const { on, verdict, interchangeable } = comparison;
  const hasRemark = verdict === 'equal' && (on === 'paths' || on === 'words');
  return { verdict, summary: PROVED[on][verdict], lines: () => (hasRemark ? [remark(interchangeable)] : []) };
}

function remark(interchangeable: boolean | undefined): string {
  if (interchangeable === undefined)
    return 'This does not make them interchangeable in a program: ask that with --on trees.';
  return interchangeable
    ? 'They are equal on trees too, so either may replace the other in a program.'
    : 'They are not interchangeable in a program: --on trees shows why.';
}
