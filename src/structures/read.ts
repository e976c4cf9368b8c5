import type { Budget } from '../support/budget.js';
import { decodeText } from '../support/decode.js';
import type { Diagnostic } from '../support/errors.js';
import { bindInputs, type Binding } from './bind.js';
import { structureFromJson } from './json.js';
import type { Structure } from './structure.js';

export const STRUCTURE_FORMATS = [
  'json',
  'csv',
  'tsv',
  'edgelist',
  'facts',
  'dot',
  'graphml',
  'dimacs',
] as const;
export type StructureFormat = (typeof STRUCTURE_FORMATS)[number];

export interface StructureFile {
  /** Shown in messages. Its extension helps to guess the format. */
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** One table per relation. Only the files that `isTableFile` accepts need to be listed. */
export interface StructureFolder {
  readonly name: string;
  readonly files: readonly StructureFile[];
}

export interface ReadOptions {
  /** Guessed from the name and the content by default. */
  readonly format?: StructureFormat;
  /** Whether tables have a header. Guessed by default. */
  readonly header?: boolean;
  /** Adds the reverse of each pair to the binary relations. */
  readonly undirected?: boolean;
  /** Without it, the structure keeps all its relations, under the names that the file gives them. */
  readonly binding?: Binding;
  readonly budget?: Budget;
}

export interface ReadResult {
  readonly structure: Structure;
  /** What was guessed or left out. */
  readonly notes: readonly Diagnostic[];
}

export function isTableFile(name: string): boolean {
  return /(^|[\\/])[^.\\/][^\\/]*\.(csv|tsv|facts)$/i.test(name);
}

export async function readStructure(
  source: StructureFile | StructureFolder,
  options: ReadOptions = {},
): Promise<ReadResult> {
  const notes: Diagnostic[] = [];
  const place = { file: source.name };
  const found = structureFromJson(
    JSON.parse(decodeText((source as StructureFile).content, source.name, notes)),
    place,
  );
  return { structure: options.binding ? bindInputs(found, options.binding, place, notes) : found, notes };
}
