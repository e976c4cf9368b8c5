import type { Certificate } from '../run/record/certificate.js';
import * as files from '../run/record/read-certificate.js';
import * as replays from '../run/replay.js';
import type { RunOptions, RunResult } from '../run/record/result.js';
import type { StructureJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import { checkString, textOf } from './arguments.js';
import { automatonOf } from './automata.js';
import { type CallOptions, SHELL, within, withinOrUnknown } from './calls.js';
import { checkedCertificate } from './certificates.js';
import { type ShowOptions, showing } from './held.js';
import type { Source } from './sources.js';
import { type InputOptions, structureFor } from './structures.js';

/** Reads and validates a certificate file. `file` is the name that messages use. */
export function readCertificate(content: string | Uint8Array, file?: string): Certificate {
  if (file !== undefined) checkString('file', file);
  return within({}, () => files.readCertificate(textOf(content, file), file));
}

/** Do the certificate's steps make a run of the term? `accept` or `stuck`. */
export function replay(
  source: Source,
  structure: Structure | StructureJson,
  certificate: Certificate,
  options: ShowOptions & InputOptions & CallOptions & Pick<RunOptions, 'promises'> = {},
): RunResult {
  return withinOrUnknown(options, (budget) => {
    const automaton = automatonOf(source, '2dfa', budget);
    // The command has read it from a file. Another caller may have made it, so it is checked as a file would be.
    const checked = options[SHELL]
      ? certificate
      : files.readCertificate(JSON.stringify(checkedCertificate(certificate)));
    return showing(options, automaton.vocabulary, budget, () =>
      replays.replay(automaton, structureFor(automaton, structure, options), checked, budget.limits),
    );
  });
}
