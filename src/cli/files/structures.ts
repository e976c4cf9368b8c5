import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkInputs, isTableFile, readStructure } from '../../library/structures.js';
import type {
  DeterministicAutomaton,
  Structure,
  StructureFile,
  StructureFolder,
} from '../../library/types.js';
import { MAX_DATA_BYTES } from '../../support/size-limits.js';
import { type StructureValues, readingOptions } from '../arguments/structure-options.js';
import type { Session } from '../session.js';
import { displayName, fileError, readBytes, statOf } from './input.js';

/**
 * Checks the options once, and returns the function that loads a file or a folder by them. With a `source`, a
 * structure has exactly the inputs that it reads; without, all its relations under their own names.
 */
export function structureLoader(
  values: StructureValues,
  session: Session,
  source?: DeterministicAutomaton,
): (input: string | StructureFile | StructureFolder) => Promise<Structure> {
  const reading = readingOptions(values);
  if (source) checkInputs(source, { ...session.options, ...reading });
  return async (input) => {
    const files = typeof input === 'string' ? readStructureInput(input) : input;
    return (await readStructure(files, { ...session.options, ...reading, source })).structure;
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
