import { compare } from '../compare/compare.js';
import type { CompareOptions, Comparison } from '../compare/comparison.js';
import { type Invariance, checkInvariance } from '../invariance/invariance.js';
import { acceptsPath } from '../paths/accepts.js';
import type { Certificate } from '../run/certificate.js';
import { type Path, pathFromJson } from '../paths/path.js';
import { readCertificate } from '../run/read-certificate.js';
import * as replays from '../run/replay.js';
import type { RunOptions, RunResult } from '../run/result.js';
import { runOnStructure } from '../run/run-on-structure.js';
import type { StructureJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import type { Limits } from '../support/budget.js';
import { automatonOf } from './automata.js';
import { checkChoice, within, withinOrUnknown } from './calls.js';
import { type Source, resolved } from './sources.js';
import { type InputOptions, structureFor } from './structures.js';

/** Is the structure accepted? The exact search by default, or one greedy run. */
export function run(
  source: Source,
  structure: Structure | StructureJson,
  options: RunOptions & InputOptions = {},
): RunResult {
  checkChoice('choice', options.choice, ['search', 'first', 'random']);
  return withinOrUnknown(options, (budget) => {
    const automaton = automatonOf(source, '2dfa', budget);
    return runOnStructure(automaton, structureFor(automaton, structure, options), options);
  });
}

/** Do the certificate's steps make a run of the term? `accept` or `stuck`. */
export function replay(
  source: Source,
  structure: Structure | StructureJson,
  certificate: Certificate,
  options: Limits & InputOptions = {},
): RunResult {
  return withinOrUnknown(options, (budget) => {
    const automaton = automatonOf(source, '2dfa', budget);
    // The caller may have parsed or made it, so it is checked as a file would be.
    const checked = readCertificate(JSON.stringify(certificate));
    return replays.replay(automaton, structureFor(automaton, structure, options), checked, options);
  });
}

/** Does the term relate the path's `from` to its `to`? An automaton of any stage is executed as it stands. */
export function accepts(source: Source, path: Path, limits: Limits = {}): boolean {
  return within(limits, (budget) => {
    const [given] = resolved(source);
    const automaton = 'stage' in given ? given : automatonOf(given, '2afa', budget);
    return acceptsPath(automaton, pathFromJson(path), budget);
  });
}

/** Compares two terms, by default on paths. */
export function equiv(left: Source, right: Source, options: CompareOptions = {}): Comparison {
  const { on = 'paths' } = options;
  checkChoice('on', on, ['paths', 'words', 'trees', 'structures']);
  const result = withinOrUnknown(options, (budget) => {
    const [one, other] = resolved(left, right);
    return compare(one, other, options, budget);
  });
  return 'on' in result ? result : { on, ...result };
}

/** Does the Choice function matter, on `structure` or else on any structure of up to `upTo` elements? */
export function invariance(
  source: Source,
  options: Limits & InputOptions & { structure?: Structure | StructureJson; upTo?: number } = {},
): Invariance {
  return withinOrUnknown(options, (budget) => {
    const automaton = automatonOf(source, '2dfa', budget);
    const structure = options.structure && structureFor(automaton, options.structure, options);
    return checkInvariance(automaton, { structure, upTo: options.upTo }, budget);
  });
}
