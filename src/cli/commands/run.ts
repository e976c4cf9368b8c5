import { compile } from '../../automata/automaton.js';
import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import type { RunResult } from '../../run/result.js';
import { inputsRead, runOnStructure } from '../../run/run-on-structure.js';
import type { Structure } from '../../structures/structure.js';
import type { Limits } from '../../support/budget.js';
import { InputError } from '../../support/errors.js';
import { loadCertificate, writeCertificate } from '../certificate-files.js';
import { defineCommand } from '../command.js';
import { report } from '../diagnostics.js';
import { type Values, flag, oneOf, refuseTogether, text, wholeNumber } from '../options.js';
import { checkOutput, makeWayFor } from '../output-files.js';
import { runAnswer } from '../run-report.js';
import type { Session } from '../session.js';
import { loadSource, sourceOptions } from '../source.js';
import { structureLoader, structureOptions } from '../structure-input.js';

const runOptions = {
  choice: oneOf(['search', 'first', 'random'], 'the exact search (the default), or one greedy run'),
  seed: wholeNumber('the seed of --choice random', 0),
  trace: text('FILE', 'write the run as a certificate'),
  replay: text('FILE', 'check a certificate in place of a search'),
  count: flag('also count the certificates'),
};

export const command = defineCommand({
  operands: ['SOURCE', 'STRUCTURE...'],
  options: { ...sourceOptions, ...runOptions, ...structureOptions },
  examples: [
    ['samples/connectivity.dldl roads.csv --set S=a --set T=b', 'is there a path from a to b?'],
    [
      'samples/even.dldl set.json --choice random --seed 7 --trace run.json',
      'make one greedy run, and keep it',
    ],
  ],
  async run([operand, ...files], options, session) {
    session.expect(files);
    checkCombination(options, files.length);
    const { trace } = options;
    if (trace !== undefined) makeWayFor(trace, '--trace', session);
    const source = await loadSource(operand, options.term, session);
    const automaton = session.bounded((budget) => compile(source, '2dfa', budget));
    const { vocabulary } = automaton;
    const load = structureLoader(options, session, {
      inputs: session.bounded(() => inputsRead(automaton)),
      declared: vocabulary.inputs,
    });
    const runOn = await runner(automaton, options, session);
    await session.answerEach(async (file) => {
      const structure = await load(file);
      if (trace !== undefined) checkOutput(trace);
      const result = runOn(structure);
      if (trace !== undefined && 'run' in result) writeCertificate(trace, result.run);
      else if (trace !== undefined)
        report('note', { message: `there is no run, so ${trace} was not written` });
      return runAnswer(result, vocabulary);
    });
  },
});

function checkCombination(options: Values<typeof runOptions>, structures: number): void {
  const { choice = 'search', seed, trace, replay, count } = options;
  refuseTogether(options, 'count', 'replay');
  if (choice !== 'search' && (count || replay !== undefined)) {
    throw new InputError(`--choice ${choice} and --${count ? 'count' : 'replay'} cannot be given together`);
  }
  if (trace !== undefined && structures > 1)
    throw new InputError('--trace writes one run, so it takes one structure');
  if (seed !== undefined && choice !== 'random') {
    report('warning', { message: '--seed has no effect without --choice random' });
  }
}

async function runner(
  automaton: DeterministicAutomaton,
  { choice, seed, count, replay: file }: Values<typeof runOptions>,
  session: Session,
): Promise<(structure: Structure) => RunResult> {
  let runOn = (structure: Structure, limits: Limits): RunResult =>
    runOnStructure(automaton, structure, { ...limits, choice, seed, count });
  if (file !== undefined) {
    const certificate = await loadCertificate(file, session);
    const { replay } = await import('../../run/replay.js');
    runOn = (structure, limits) => replay(automaton, structure, certificate, limits);
  }
  return (structure) => session.bounded(({ limits }) => runOn(structure, limits));
}
