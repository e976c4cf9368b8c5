import { acceptsPath } from '../../paths/accepts.js';
import { readPath } from '../../paths/path.js';
import { pathWarnings } from '../../paths/path-warnings.js';
import { MAX_DATA_BYTES } from '../../support/size-limits.js';
import { defineCommand } from '../command.js';
import { report } from '../diagnostics.js';
import { displayName, readText } from '../input-files.js';
import { loadSource, sourceOptions } from '../source.js';
import { atStage, stageOption } from '../stage.js';

export const command = defineCommand({
  operands: ['SOURCE', 'PATH...'],
  options: { ...sourceOptions, stage: stageOption('2afa') },
  examples: [["'a^ ; p?' path.json", 'does the term relate the two ends of the path?']],
  async run([operand, ...paths], options, session) {
    session.expect(paths);
    const source = await loadSource(operand, options.term, session);
    const automaton = atStage(source, options.stage, '2afa', session);
    await session.answerEach((file) => {
      const text = readText(file, MAX_DATA_BYTES);
      const name = displayName(file);
      const path = session.bounded(() => readPath(text, name));
      // A term in place declares nothing, so no name in a path can be a misspelling of a declared one.
      if (!session.names)
        for (const warning of pathWarnings(automaton.vocabulary, path, name)) report('warning', warning);
      const accepted = session.bounded((budget) => acceptsPath(automaton, path, budget, name));
      return { verdict: accepted ? 'accept' : 'reject' };
    });
  },
});
