import { compile } from '../../library/automata.js';
import { type ShowOptions, checkShown, shownRegisters } from '../../library/held.js';
import { runReport } from '../../library/reports/run.js';
import { run } from '../../library/run.js';
import type { DeterministicAutomaton, RunResult, Structure } from '../../library/types.js';
import { InputError } from '../../support/errors.js';
import { choiceOptions, warnOfIdleSeed } from '../arguments/choice-options.js';
import { type Values, flag, refuseTogether, text } from '../arguments/options.js';
import { structureOptions } from '../arguments/structure-options.js';
import { defineCommand } from '../command.js';
import { loadCertificate, writeCertificate } from '../files/certificates.js';
import { checkOutput, isStandardOutput, makeWayFor, writeOutput } from '../files/output.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { answerStructures } from '../files/structures.js';
import { report } from '../process/diagnostics.js';
import type { Answer, Session } from '../session.js';

const runOptions = {
  ...choiceOptions,
  show: text('P,Q', 'print, as CSV, a relation, or the tuples that these registers held together'),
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
    ['samples/closure.dldl graph.csv --show Path > closure.csv', 'keep the pairs that the run derives'],
  ],
  async run([operand, ...files], options, session) {
    session.expect(files);
    const { trace } = options;
    const show = options.show === undefined ? undefined : shownRegisters(options.show);
    const printsCsv = show !== undefined && !session.json;
    if (printsCsv) session.reserveStandardOutput();
    checkCombination(options, files.length, printsCsv);
    if (trace !== undefined) makeWayFor(trace, '--trace', session);
    const automaton = compile(await loadSource(operand, options, session), session.options);
    if (show) checkShown(show, automaton);
    const csv = printsCsv ? await import('../../library/held-csv.js') : undefined;
    const runOn = await runner(automaton, { ...options, show }, session);
    const answer = async (structure: Structure): Promise<Answer> => {
      if (trace !== undefined) checkOutput(trace);
      const result = runOn(structure);
      if (trace !== undefined && 'run' in result) writeCertificate(trace, result.run);
      else if (trace !== undefined)
        report('note', { message: `there is no run, so ${trace} was not written` });
      if (csv && 'run' in result)
        writeOutput('-', await csv.heldCsv(result.held!, { ...session.options, show }));
      const brief = 'count' in result ? `certificates: ${result.count}` : undefined;
      const words = runReport(result, automaton.vocabulary);
      return { ...words, brief: 'assuming' in result ? words.summary : brief, json: () => jsonOf(result) };
    };
    const singleOption = trace !== undefined ? '--trace' : printsCsv ? '--show without --json' : undefined;
    await answerStructures(options, session, automaton, answer, singleOption);
  },
});

function checkCombination(options: Values<typeof runOptions>, structures: number, printsCsv: boolean): void {
  const { choice = 'search', trace, replay, count } = options;
  refuseTogether(options, 'count', 'replay');
  if (choice !== 'search' && (count || replay !== undefined)) {
    throw new InputError(`--choice ${choice} and --${count ? 'count' : 'replay'} cannot be given together`);
  }
  if (trace !== undefined && structures > 1)
    throw new InputError('--trace writes one run, so it takes one structure');
  if (printsCsv && structures > 1)
    throw new InputError(
      '--show prints one table, so it takes one structure',
      undefined,
      'with --json it takes many',
    );
  if (printsCsv && trace !== undefined && isStandardOutput(trace))
    throw new InputError('--show and --trace cannot both write to standard output');
  warnOfIdleSeed(options);
}

async function runner(
  automaton: DeterministicAutomaton,
  {
    choice,
    seed,
    count,
    show,
    replay: file,
    'no-promises': noPromises,
  }: Omit<Values<typeof runOptions>, 'show'> & ShowOptions,
  session: Session,
): Promise<(structure: Structure) => RunResult> {
  const promises = !noPromises;
  if (file === undefined)
    return (structure) =>
      run(automaton, structure, { ...session.options, choice, seed, count, promises, show });
  const certificate = await loadCertificate(file, session);
  const { replay } = await import('../../library/replay.js');
  return (structure) => replay(automaton, structure, certificate, { ...session.options, promises, show });
}

/** The run itself may be huge, and is what `--trace` writes. */
function jsonOf(result: RunResult): object {
  if (result.verdict === 'unknown') return result;
  const { assuming, held } = result;
  if (result.verdict === 'stuck') return { steps: result.run.length, stuck: result.stuck, assuming, held };
  return {
    steps: 'run' in result ? result.run.length : undefined,
    count: result.count?.toString(),
    assuming,
    held,
  };
}
