import { compile } from '../automata/automaton.js';
import { structureDot } from '../render/structure-dot.js';
import type { MarkedStep } from '../render/structure-marks.js';
import type { Certificate } from '../run/certificate.js';
import { replay } from '../run/replay.js';
import { inputsRead } from '../run/run-on-structure.js';
import type { Structure } from '../structures/structure.js';
import { InputError } from '../support/errors.js';
import { counted, quoted } from '../support/wording.js';
import { loadCertificate } from './certificate-files.js';
import { report } from './diagnostics.js';
import { displayName } from './input-files.js';
import type { Values } from './options.js';
import { type Answer, type Session } from './session.js';
import type { Source } from './source.js';
import { structureLoader, type structureOptions } from './structure-input.js';

/**
 * The structure in DOT. With a source, it is shown as the term reads it, and a certificate is replayed first,
 * which may end in the answer `unknown`.
 */
export async function pictureOfStructure(
  file: string,
  source: Source | undefined,
  options: Values<typeof structureOptions> & { readonly replay?: string },
  session: Session,
): Promise<string | Answer> {
  const automaton = source && session.bounded((budget) => compile(source, '2dfa', budget));
  const term = automaton && { inputs: inputsRead(automaton), declared: automaton.vocabulary.inputs };
  const structure = await structureLoader(options, session, term)(file);
  if (options.replay === undefined) return session.bounded((budget) => structureDot(structure, {}, budget));
  const certificate = await loadCertificate(options.replay, session);
  const place = { file: displayName(options.replay) };
  return session.bounded((budget) => {
    if (!automaton)
      return structureDot(structure, { run: stepsOf(certificate, structure, place.file) }, budget);
    const result = replay(automaton, structure, certificate, budget.limits);
    if (result.verdict === 'reject') throw new Error('a replay never rejects');
    const title =
      result.verdict === 'stuck' ? `stuck after ${counted(result.run.length, 'step')}` : undefined;
    if (title) report('note', { message: `the run is ${title}, and is drawn up to there`, place });
    return structureDot(structure, { title, run: result.run, vocabulary: automaton.vocabulary }, budget);
  });
}

/** The steps as they are written. With no term, all that can be checked is that their elements exist. */
function stepsOf({ steps }: Certificate, { domain }: Structure, file: string): MarkedStep[] {
  return steps.map((step, index) => {
    if ('back' in step) return { direction: 'back', action: null, writes: new Map() };
    for (const element of Object.values(step.set)) {
      if (typeof element !== 'string' || domain.elementOf(element) !== undefined) continue;
      throw new InputError(`the structure has no element ${quoted(element)}`, {
        file,
        pointer: `steps[${index}]`,
      });
    }
    return { direction: 'forward', action: step.module ?? null, writes: new Map(Object.entries(step.set)) };
  });
}
