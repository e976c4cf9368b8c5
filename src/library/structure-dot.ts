import * as pictures from '../render/structure-dot.js';
import type { Run } from '../run/record/result.js';
import type { StructureJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import { type CallOptions, within } from './calls.js';
import { asRun, asSoundStructure } from './copies.js';
import { type Source, resolved } from './sources.js';

export interface StructureDotOptions extends CallOptions {
  /** A line of text under the picture. */
  readonly title?: string;
  /** The elements that it visits are marked. */
  readonly run?: Run;
  /** The term that made the run. With it, the edges that the run follows are marked too. */
  readonly source?: Source;
}

/** The structure's picture in DOT. */
export function structureDot(
  structure: Structure | StructureJson,
  options: StructureDotOptions = {},
): string {
  return within(options, (budget) => {
    const { title, source } = options;
    const vocabulary = source === undefined ? undefined : resolved(source)[0].vocabulary;
    const run = options.run === undefined ? undefined : asRun(options.run);
    return pictures.structureDot(asSoundStructure(structure), { title, run, vocabulary }, budget);
  });
}
