import { compile } from '../../library/automata.js';
import { explain } from '../../library/explain.js';
import { explanationReport } from '../../library/reports/explanation.js';
import type { Structure } from '../../library/types.js';
import { choiceOptions, warnOfIdleSeed } from '../arguments/choice-options.js';
import { refuseWithout } from '../arguments/options.js';
import { structureOptions } from '../arguments/structure-options.js';
import { defineCommand } from '../command.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { answerStructures } from '../files/structures.js';
import type { Answer } from '../session.js';

export const command = defineCommand({
  operands: ['SOURCE', '[STRUCTURE]'],
  options: { ...sourceOptions, ...choiceOptions, ...structureOptions },
  examples: [
    ['samples/reach.dldl', 'how is each loop run, and is the search polynomial?'],
    ['samples/closure.dldl graph.csv --timeout 10', 'where does the work go?'],
  ],
  async run([operand, file], options, session) {
    if (file === undefined) refuseWithout('a structure', options, ['seed', ...Object.keys(structureOptions)]);
    else session.expect([file]);
    warnOfIdleSeed(options);
    const { choice, seed, 'no-promises': noPromises } = options;
    const source = await loadSource(operand, options, session);
    const answer = (structure?: Structure): Answer => {
      const result = explain(source, { ...session.options, structure, choice, seed, promises: !noPromises });
      return { ...explanationReport(result), json: () => result };
    };
    if (file === undefined) return session.answer(answer());
    await answerStructures(options, session, compile(source, session.options), answer, 'explain');
  },
});
