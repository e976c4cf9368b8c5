import * as pictures from '../render/structure-dot.js';
import type { MarkedStep } from '../render/structure-marks.js';
import type { Certificate } from '../run/record/certificate.js';
import type { Structure } from '../structures/structure.js';
import { InputError, type Unknown } from '../support/errors.js';
import { counted, quoted } from '../support/wording.js';
import { deliver, within } from './calls.js';
import { replay } from './replay.js';
import type { FileOptions, Source } from './sources.js';
import { structureDot } from './structure-dot.js';

/** The structure in DOT, with the certificate's run marked. With a `source`, it is replayed first. */
export function certificateDot(
  structure: Structure,
  certificate: Certificate,
  options: FileOptions & { readonly source?: Source },
): string | Unknown {
  const { source, file } = options;
  if (source === undefined) {
    return within(options, (budget) =>
      pictures.structureDot(structure, { run: stepsOf(certificate, structure, file) }, budget),
    );
  }
  const result = replay(source, structure, certificate, options);
  if (result.verdict === 'unknown') return result;
  if (result.verdict === 'reject') throw new Error('a replay never rejects');
  const title = result.verdict === 'stuck' ? `stuck after ${counted(result.run.length, 'step')}` : undefined;
  if (title)
    deliver('note', [{ message: `the run is ${title}, and is drawn up to there`, place: { file } }], options);
  return structureDot(structure, { ...options, title, run: result.run });
}

/** The steps as they are written. With no term, all that can be checked is that their elements exist. */
function stepsOf({ steps }: Certificate, { domain }: Structure, file?: string): MarkedStep[] {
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
