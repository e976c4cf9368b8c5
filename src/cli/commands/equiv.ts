import { equiv } from '../../library/equiv.js';
import { comparisonReport } from '../../library/reports/comparison.js';
import { isFormula } from '../../library/sources.js';
import { flag, oneOf, text, wholeNumber } from '../arguments/options.js';
import { defineCommand } from '../command.js';
import { checkOutput, makeWayFor, writeOutput } from '../files/output.js';
import { loadSources, sourceOptions } from '../files/sources.js';
import { report } from '../process/diagnostics.js';

export const command = defineCommand({
  operands: ['A', 'B'],
  options: {
    file: text('FILE', 'the declarations for terms written in place', 'f'),
    ...sourceOptions,
    on: oneOf(
      ['paths', 'words', 'trees', 'structures'],
      'what the two must agree on; paths by default, but words for a formula',
    ),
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
    ["--ltlf 'F G p' 'G F p'", 'do they hold on the same traces?'],
    ['old.dldl new.dldl --on structures --up-to 4', 'do they accept the same structures?'],
  ],
  async run(operands, options, session) {
    const { on, subset, 'up-to': upTo, output } = options;
    const [left, right] = await loadSources(operands, options, session);
    if (output !== undefined) {
      makeWayFor(output, '--output', session);
      checkOutput(output);
    }
    const comparison = equiv(left, right, { ...session.options, on, subset, upTo });
    if (output !== undefined && comparison.verdict === 'different') {
      writeOutput(output, `${JSON.stringify(comparison.counterexample)}\n`);
    } else if (output !== undefined)
      report('note', { message: `there is no counterexample, so ${output} was not written` });
    const ofFormulas = isFormula(left) && isFormula(right);
    session.answer({ ...comparisonReport(comparison, '--on trees', ofFormulas), json: () => comparison });
  },
});
