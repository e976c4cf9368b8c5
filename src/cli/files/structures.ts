import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkInputs, isTableFile, readStructure, readStructures } from '../../library/structures.js';
import type {
  DeterministicAutomaton,
  Structure,
  StructureFile,
  StructureFolder,
} from '../../library/types.js';
import { InputError } from '../../support/errors.js';
import { MAX_DATA_BYTES } from '../../support/size-limits.js';
import { type StructureValues, readingOptions } from '../arguments/structure-options.js';
import type { Answer, Part, Session } from '../session.js';
import { displayName, fileError, isStream, readBytes, readChunks, statOf } from './input.js';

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

/**
 * Answers for each structure of each expected file, as it is read. `singleOption` names an option that was given and
 * that suits only one structure.
 */
export async function answerStructures(
  values: StructureValues,
  session: Session,
  source: DeterministicAutomaton,
  answerFor: (structure: Structure) => Answer | Promise<Answer>,
  singleOption?: string,
): Promise<void> {
  const reading = readingOptions(values);
  checkInputs(source, { ...session.options, ...reading });
  await session.answerInParts(async function* (file): AsyncGenerator<Part> {
    const name = displayName(file);
    const isPiped = isStream(file) && singleOption === undefined;
    const input = isPiped ? { name, chunks: readChunks(file) } : readStructureInput(file);
    for await (const { line, graph, read } of readStructures(input, {
      ...session.options,
      ...reading,
      source,
    })) {
      if (line !== undefined && singleOption !== undefined)
        throw new InputError(`${singleOption} takes one structure, but this file has several`, {
          file: name,
        });
      yield { file: name, line, graph, answer: () => answerFor(read(session.options)) };
    }
  });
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
