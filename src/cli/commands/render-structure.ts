// Apart from the rest of `render`, which draws an automaton without loading the readers or the search.
import { compile } from '../../library/automata.js';
import { certificateDot } from '../../library/certificate-dot.js';
import type { LoadedSource } from '../../library/source-files.js';
import { structureDot } from '../../library/structure-dot.js';
import type { Unknown } from '../../support/errors.js';
import type { StructureValues } from '../arguments/structure-options.js';
import { loadCertificate } from '../files/certificates.js';
import { displayName } from '../files/input.js';
import { structureLoader } from '../files/structures.js';
import type { Session } from '../session.js';

/** The structure in DOT. With a source, it is shown as the term reads it. */
export async function pictureOfStructure(
  file: string,
  given: LoadedSource | undefined,
  options: StructureValues & { readonly replay?: string },
  session: Session,
): Promise<string | Unknown> {
  const source = given && compile(given, session.options);
  const structure = await structureLoader(options, session, source)(file);
  if (options.replay === undefined) return structureDot(structure, session.options);
  const certificate = await loadCertificate(options.replay, session);
  return certificateDot(structure, certificate, {
    ...session.options,
    source,
    file: displayName(options.replay),
  });
}
