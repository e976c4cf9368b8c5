import { checkProgram } from '../../core/load.js';
import { counted } from '../../support/wording.js';
import { defineCommand } from '../command.js';
import { diagnosticJson, report } from '../diagnostics.js';
import { displayName } from '../input-files.js';
import { isAutomatonFile, loadAutomaton, readSourceText } from '../source.js';

export const command = defineCommand({
  operands: ['FILE...'],
  options: {},
  examples: [['samples/even.dldl', 'check every declaration, used or not']],
  async run(files, _options, session) {
    session.expect(files);
    await session.answerEach(async (file) => {
      const text = readSourceText(file);
      const isAutomaton = isAutomatonFile(file, text);
      if (isAutomaton) await loadAutomaton(file, text, session);
      const warnings = isAutomaton
        ? []
        : session.bounded(() => checkProgram(text, { file: displayName(file) }));
      for (const warning of warnings) report('warning', warning);
      return {
        verdict: 'ok',
        summary: warnings.length === 0 ? 'ok' : `ok, with ${counted(warnings.length, 'warning')}`,
        json: () => ({ warnings: warnings.map(diagnosticJson) }),
      };
    });
  },
});
