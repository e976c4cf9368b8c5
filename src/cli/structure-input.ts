import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Input } from '../core/vocabulary.js';
import { type Binding, inputSources } from '../structures/bind.js';
import {
  STRUCTURE_FORMATS,
  type StructureFile,
  type StructureFolder,
  isTableFile,
  readStructure,
} from '../structures/read.js';
import type { Structure } from '../structures/structure.js';
import type { Diagnostic } from '../support/errors.js';
import { MAX_DATA_BYTES } from '../support/size-limits.js';
import { report } from './diagnostics.js';
import { displayName, fileError, readBytes, statOf } from './input-files.js';
import { type Values, assignments, flag, oneOf, refuseTogether } from './options.js';
import type { Session } from './session.js';

/** The options of every command that reads structures. */
export const structureOptions = {
  set: assignments('S=a,b', 'give or replace a unary input'),
  bind: assignments('E=edge', "read an input from another of the structure's relations"),
  format: { ...oneOf(STRUCTURE_FORMATS, `one of ${STRUCTURE_FORMATS.join(', ')}`), placeholder: 'FORMAT' },
  header: flag('the first row of a table is a header'),
  'no-header': flag('the first row of a table is data'),
  undirected: flag('read each edge in both directions'),
};

/**
 * Checks the options once, and returns the function that loads a file or a folder by them. With `term`, a
 * structure has exactly the inputs that the term reads; without, all its relations under their own names.
 */
export function structureLoader(
  options: Values<typeof structureOptions>,
  session: Session,
  term?: { readonly inputs: readonly Input[]; readonly declared: readonly Input[] },
): (input: string | StructureFile | StructureFolder) => Promise<Structure> {
  refuseTogether(options, 'header', 'no-header');
  const { format, undirected, set, bind } = options;
  const header = options.header || (options['no-header'] ? false : undefined);
  const binding: Binding | undefined = term && { ...term, set, bind };
  if (binding) inputSources(binding);
  return async (input) => {
    const source = typeof input === 'string' ? readStructureInput(input) : input;
    const notes: Diagnostic[] = [];
    try {
      const read = session.bounded((budget) =>
        readStructure(source, { format, header, undirected, binding, budget }, notes),
      );
      return (await read).structure;
    } finally {
      // What was guessed often explains an error that follows.
      for (const diagnostic of notes) report('note', diagnostic);
    }
  };
}

export function readStructureInput(file: string): StructureFile | StructureFolder {
  return file !== '-' && statOf(file)?.isDirectory() ? readFolder(file) : readFile(file);
}

function readFile(file: string): StructureFile {
  return { name: displayName(file), content: readBytes(file, MAX_DATA_BYTES) };
}

function readFolder(folder: string): StructureFolder {
  try {
    const paths = readdirSync(folder)
      .filter(isTableFile)
      .sort()
      .map((name) => join(folder, name));
    return { name: folder, files: paths.filter((path) => !statOf(path)?.isDirectory()).map(readFile) };
  } catch (error) {
    throw fileError(error, folder);
  }
}
