import { checkSource } from '../../library/source-files.js';
import { counted } from '../../support/wording.js';
import { defineCommand } from '../command.js';
import { displayName } from '../files/input.js';
import { readSourceText } from '../files/sources.js';
import { diagnosticJson } from '../process/diagnostics.js';

export const command = defineCommand({
  operands: ['FILE...'],
  options: {},
  examples: [['samples/even.dldl', 'check every declaration, used or not']],
  async run(files, _options, session) {
    session.expect(files);
    await session.answerEach(async (file) => {
      const warnings = await checkSource(readSourceText(file), {
        ...session.options,
        file: displayName(file),
      });
      return {
        verdict: 'ok',
        summary: warnings.length === 0 ? 'ok' : `ok, with ${counted(warnings.length, 'warning')}`,
        json: () => ({ warnings: warnings.map(diagnosticJson) }),
      };
    });
  },
});
