import { compile } from '../../library/automata.js';
import { certificateOf } from '../../library/certificates.js';
import { invariance, proofObligations } from '../../library/invariance.js';
import { invarianceReport } from '../../library/reports/invariance.js';
import type { Invariance, Structure } from '../../library/types.js';
import { InputError } from '../../support/errors.js';
import { flag, text, wholeNumber } from '../arguments/options.js';
import { structureOptions } from '../arguments/structure-options.js';
import { defineCommand } from '../command.js';
import { writeCertificate } from '../files/certificates.js';
import { checkOutput, writeOutput } from '../files/output.js';
import { loadSource, sourceOptions } from '../files/sources.js';
import { answerStructures } from '../files/structures.js';
import { report } from '../process/diagnostics.js';
import type { Answer } from '../session.js';

export const command = defineCommand({
  operands: ['SOURCE', '[STRUCTURE...]'],
  options: {
    ...sourceOptions,
    'up-to': wholeNumber('check every structure of up to N elements, and no larger ones', 0),
    witness: text(
      'PREFIX',
      'if dependent, write PREFIX-structure.json, PREFIX-accept.json and PREFIX-stuck.json',
    ),
    'smt-lib': text('FILE', 'write the first-order facts behind the proofs, for another prover to check'),
    ...structureOptions,
    undirected: flag('read each edge in both directions; with no structure, look only at undirected ones'),
  },
  examples: [
    ['samples/reach.dldl', 'can a greedy run get stuck on some structure that is accepted?'],
    ['samples/connectivity.dldl roads.csv --set S=a --set T=b', 'can it on this one?'],
  ],
  async run([operand, ...files], options, session) {
    const { 'up-to': upTo, 'smt-lib': smtLib, witness } = options;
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
    const source = await loadSource(operand, options, session);
    if (smtLib !== undefined) checkOutput(smtLib);
    const automaton = compile(source, session.options);
    if (smtLib !== undefined) writeOutput(smtLib, proofObligations(automaton, session.options));
    const answer = (structure?: Structure): Answer => {
      if (witness !== undefined) witnessFiles(witness).forEach(checkOutput);
      // Only the source knows where its loops are written. A file has been read with its edges both ways.
      const asked = { ...session.options, structure, upTo, undirected: !structure && options.undirected };
      const result = invariance(structure ? automaton : source, asked);
      if (witness !== undefined) writeWitness(witness, result);
      const isGiven = structure !== undefined;
      return {
        ...invarianceReport(result, automaton.vocabulary, isGiven),
        json: () => jsonOf(result, isGiven),
      };
    };
    if (files.length === 0) return session.answer(answer());
    await answerStructures(
      options,
      session,
      automaton,
      answer,
      witness === undefined ? undefined : '--witness',
    );
  },
});

function witnessFiles(prefix: string): string[] {
  return ['structure', 'accept', 'stuck'].map((part) => `${prefix}-${part}.json`);
}

function writeWitness(prefix: string, result: Invariance): void {
  if (result.verdict !== 'dependent')
    return report('note', { message: 'there is no witness, so none was written' });
  const [structure, accept, stuck] = witnessFiles(prefix);
  writeOutput(structure, `${JSON.stringify(result.structure)}\n`);
  writeCertificate(accept, result.acceptingRun);
  writeCertificate(stuck, result.stuckRun);
}

function jsonOf(result: Invariance, isGiven: boolean): object {
  if (result.verdict !== 'dependent') return { ...result, proved: 'proved' in result && result.proved };
  return {
    proved: false,
    undirected: result.undirected,
    broken: result.broken,
    // One that was given may be huge, and the caller has it.
    structure: isGiven ? undefined : result.structure,
    certificates: { accept: certificateOf(result.acceptingRun), stuck: certificateOf(result.stuckRun) },
    stuck: result.stuck,
    polynomial: result.polynomial,
    polynomialObstacle: result.polynomialObstacle,
  };
}
