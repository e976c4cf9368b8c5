import { compile } from '../../automata/automaton.js';
import { type Dependence, type Invariance, checkInvariance } from '../../invariance/invariance.js';
import { structureLines } from '../../compare/counterexample/structure-text.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import { certificateOf } from '../../run/certificate.js';
import { inputsRead } from '../../run/run-on-structure.js';
import { structureToJson } from '../../structures/json.js';
import type { Structure } from '../../structures/structure.js';
import { InputError } from '../../support/errors.js';
import { writeCertificate } from '../certificate-files.js';
import { defineCommand } from '../command.js';
import { report } from '../diagnostics.js';
import { text, wholeNumber } from '../options.js';
import { checkOutput, writeOutput } from '../output-files.js';
import { runAnswer, runTable } from '../run-report.js';
import { type Answer, unknownAnswer } from '../session.js';
import { loadSource, sourceOptions } from '../source.js';
import { structureLoader, structureOptions } from '../structure-input.js';
import { counted } from '../../support/wording.js';

export const command = defineCommand({
  operands: ['SOURCE', '[STRUCTURE...]'],
  options: {
    ...sourceOptions,
    'up-to': wholeNumber('check every structure of up to N elements; without it, as many as is quick', 0),
    witness: text(
      'PREFIX',
      'if dependent, write PREFIX-structure.json, PREFIX-accept.json and PREFIX-stuck.json',
    ),
    ...structureOptions,
  },
  examples: [
    ['samples/even.dldl --up-to 6', 'can a greedy run get stuck on a small structure that is accepted?'],
    ['samples/connectivity.dldl roads.csv --set S=a --set T=b', 'can it on this one?'],
  ],
  async run([operand, ...files], options, session) {
    const { 'up-to': upTo, witness } = options;
    if (files.length > 0) session.expect(files);
    if (files.length > 0 && upTo !== undefined) throw new InputError('give structures or --up-to, not both');
    if (files.length > 1 && witness !== undefined)
      throw new InputError('--witness takes one structure at most');
    if (files.length === 0 && options.set.size + options.bind.size > 0) {
      throw new InputError(
        '--set and --bind need a structure',
        undefined,
        'without one, every input ranges over all relations',
      );
    }
    const source = await loadSource(operand, options.term, session);
    const automaton = session.bounded((budget) => compile(source, '2dfa', budget));
    const { vocabulary } = automaton;
    const answer = (structure?: Structure): Answer => {
      if (witness !== undefined) witnessFiles(witness).forEach(checkOutput);
      const result = session.bounded((budget) => checkInvariance(automaton, { structure, upTo }, budget));
      if (witness !== undefined) writeWitness(witness, result);
      return answerFor(result, vocabulary, structure !== undefined);
    };
    if (files.length === 0) return session.answer(answer());
    const load = structureLoader(options, session, {
      inputs: inputsRead(automaton),
      declared: vocabulary.inputs,
    });
    await session.answerEach(async (file) => answer(await load(file)));
  },
});

function witnessFiles(prefix: string): string[] {
  return ['structure', 'accept', 'stuck'].map((part) => `${prefix}-${part}.json`);
}

function writeWitness(prefix: string, result: Invariance): void {
  if (result.verdict !== 'dependent')
    return report('note', { message: 'there is no witness, so none was written' });
  const [structure, accept, stuck] = witnessFiles(prefix);
  writeOutput(structure, `${JSON.stringify(structureToJson(result.structure))}\n`);
  writeCertificate(accept, result.acceptingRun);
  writeCertificate(stuck, result.stuckRun);
}

function answerFor(result: Invariance, vocabulary: Vocabulary, isGiven: boolean): Answer {
  if (result.verdict === 'unknown') return unknownAnswer(result.reason, result.advice);
  if (result.verdict === 'dependent') return dependentAnswer(result, vocabulary, isGiven);
  const lines = [
    `It accepts ${result.accepted} of them, and no greedy run is stuck on those. Larger structures were not checked.`,
  ];
  return {
    verdict: 'invariant',
    summary: `on ${result.covered}`,
    lines: () => (isGiven ? [] : lines),
    json: () => result,
  };
}

function dependentAnswer(
  { structure, acceptingRun, stuckRun, stuck }: Dependence,
  vocabulary: Vocabulary,
  isGiven: boolean,
): Answer {
  const size = counted(structure.domain.size, 'element');
  const { summary } = runAnswer({ verdict: 'stuck', run: stuckRun, stuck }, vocabulary);
  return {
    verdict: 'dependent',
    summary: `the choices matter on this structure${isGiven ? '' : ` of ${size}, and on none that is smaller`}`,
    lines: () => [
      ...(isGiven ? [] : structureLines(structureToJson(structure))),
      'this run succeeds:',
      ...runTable(acceptingRun, vocabulary),
      `this one is stuck: ${summary}`,
      ...runTable(stuckRun, vocabulary),
      ...stuck.failures.map((failure) => `  ${failure}`),
    ],
    json: () => ({
      // One that was given may be huge, and the caller has it.
      structure: isGiven ? undefined : structureToJson(structure),
      certificates: { accept: certificateOf(acceptingRun), stuck: certificateOf(stuckRun) },
      stuck,
    }),
  };
}
