import { InputError } from '../support/errors.js';
import { MAX_IMPORTED_FILES, MAX_PROGRAM_BYTES } from '../support/size-limits.js';
import { parseFile } from '../syntax/parse.js';
import { type Source, errorAt, pastLimit } from '../syntax/source.js';
import type { Declaration, Import, Name } from '../syntax/tree.js';

/** Finds the file that `importer` calls `path`. A file is known by its name, which must be the same by every path. */
export type FindFile = (path: string, importer?: string) => { file: string; text: string } | undefined;

/** One file of a program. */
export interface ProgramFile {
  readonly source: Source;
  readonly declarations: readonly Declaration[];
  /** The files that it imports, directly or not. */
  readonly imported: ReadonlySet<ProgramFile>;
  /** It imports `std`, directly or not. */
  readonly hasStd: boolean;
}

/** The files of a program, each once and after those that it imports. So the last is the main one. */
export function readFiles(text: string, file?: string, find?: FindFile): ProgramFile[] {
  const finished = new Map<string | undefined, ProgramFile>();
  const open: (string | undefined)[] = [];
  let length = text.length;

  const read = (text: string, file?: string): ProgramFile => {
    open.push(file);
    const { source, declarations } = parseFile(text, file, open.length > 1);
    const imports = declarations.filter((declaration) => declaration.kind === 'import');
    const direct = imports.filter((line) => !isStd(line)).map(({ target }) => follow(target, file));
    const hasStd = imports.some(isStd) || direct.some(({ hasStd }) => hasStd);
    const result = {
      source,
      declarations,
      imported: new Set(direct.flatMap((it) => [it, ...it.imported])),
      hasStd,
    };
    finished.set(open.pop(), result);
    return result;
  };

  const follow = (target: Name, importer?: string): ProgramFile => {
    const { file, text } = found(target, importer, find);
    if (open.includes(file)) {
      const cycle = [...open.slice(open.indexOf(file)), file].join(' imports ');
      throw errorAt(
        target,
        `the imports form a cycle: ${cycle}`,
        'move what they share to a file of its own',
      );
    }
    if (finished.has(file)) return finished.get(file)!;
    if (finished.size + open.length > MAX_IMPORTED_FILES)
      throw pastLimit(target, 'the program imports more', MAX_IMPORTED_FILES, 'files');
    if ((length += text.length) > MAX_PROGRAM_BYTES)
      throw pastLimit(target, 'with its imports, the program is longer', MAX_PROGRAM_BYTES, 'characters');
    return read(text, file);
  };

  read(text, file);
  return [...finished.values()];
}

export function isStd({ target, isQuoted }: Import): boolean {
  if (isQuoted || target.text === 'std') return !isQuoted;
  const hint = `write 'import std', or give a file in quotes: 'import "${target.text}.dldl"'`;
  throw errorAt(target, `there is no library '${target.text}'`, hint);
}

function found(target: Name, importer?: string, find?: FindFile): NonNullable<ReturnType<FindFile>> {
  const refusal = (reason: string, hint?: string): InputError =>
    errorAt(target, `cannot import "${target.text}": ${reason}`, hint);
  if (!find) {
    const hint =
      "only 'import std' needs none. The command reads files, and the library asks `resolveImport`";
    throw refusal('there are no files here', hint);
  }
  let result: ReturnType<FindFile>;
  try {
    result = find(target.text, importer);
  } catch (error) {
    if (!(error instanceof InputError) || error.place?.line !== undefined) throw error;
    const isStdMeant = /^std(\.dldl)?$/.test(target.text);
    throw refusal(error.message, isStdMeant ? "write 'import std', with no quotes" : error.hint);
  }
  if (!result) throw refusal('no such file');
  return result;
}
