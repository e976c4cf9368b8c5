import { checkSource } from '../../library/source-files.js';
import { checkLtlf } from '../../library/sources.js';
import { counted } from '../../support/wording.js';
import { defineCommand } from '../command.js';
import { programOptions } from '../files/imports.js';
import { formulaOptions, formulaText, formulasAmong, readSourceText } from '../files/sources.js';
import { diagnosticJson } from '../process/diagnostics.js';

export const command = defineCommand({
  operands: ['FILE...'],
  options: formulaOptions,
  examples: [['samples/even.dldl', 'check every declaration, used or not']],
  async run(files, options, session) {
    session.expect(files);
    const formulas = formulasAmong(files, options);
    await session.answerEach(async (file) => {
      const formula = formulas.includes(file) ? formulaText(file) : undefined;
      const warnings = formula
        ? checkLtlf(formula.text, { ...session.options, file: formula.file, next: options.next })
        : await checkSource(readSourceText(file), { ...session.options, ...programOptions(file) });
      return {
        verdict: 'ok',
        summary: warnings.length === 0 ? 'ok' : `ok, with ${counted(warnings.length, 'warning')}`,
        json: () => ({ warnings: warnings.map(diagnosticJson) }),
      };
    });
  },
});
