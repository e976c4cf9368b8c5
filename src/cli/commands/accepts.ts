import { accepts } from '../../library/accepts.js';
import type { CallOptions } from '../../library/calls.js';
import type { Path } from '../../library/types.js';
import { parseJson } from '../../support/json.js';
import { MAX_DATA_BYTES } from '../../support/size-limits.js';
import { defineCommand } from '../command.js';
import { displayName, readText } from '../files/input.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { report } from '../process/diagnostics.js';
import { atStage, stageOption } from '../stage.js';

export const command = defineCommand({
  operands: ['SOURCE', 'PATH...'],
  options: { ...sourceOptions, stage: stageOption('2afa') },
  examples: [["'a^ ; p?' path.json", 'does the term relate the two ends of the path?']],
  async run([operand, ...paths], options, session) {
    session.expect(paths);
    const source = await loadSource(operand, options, session);
    const automaton = atStage(source, options.stage, '2afa', session);
    // A dfa has been told to be empty when it was built.
    let hasNoted = automaton.stage === 'dfa';
    const onDiagnostic: CallOptions['onDiagnostic'] = (severity, diagnostic) => {
      // A term in place declares nothing, so no name in a path can be a misspelling of a declared one.
      if (!(severity === 'note' ? hasNoted : session.names)) report(severity, diagnostic);
      hasNoted ||= severity === 'note';
    };
    await session.answerEach((file) => {
      const text = readText(file, MAX_DATA_BYTES);
      const name = displayName(file);
      const path = session.withWatchdog(() => parseJson(text, name)) as Path;
      const accepted = accepts(automaton, path, { ...session.options, file: name, onDiagnostic });
      return { verdict: accepted ? 'accept' : 'reject' };
    });
  },
});
