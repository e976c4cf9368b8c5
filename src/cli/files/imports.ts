import { dirname, isAbsolute, join } from 'node:path';
import type { ProgramOptions } from '../../library/sources.js';
import { InputError } from '../../support/errors.js';
import { MAX_PROGRAM_BYTES } from '../../support/size-limits.js';
import { displayName, identityOf, readText, statOf } from './input.js';

/** The options under which the program in `main` is read: its name, and where its imports are. */
export function programOptions(main: string): Pick<ProgramOptions, 'file' | 'resolveImport'> {
  // A file keeps the name under which it was first reached, whatever links lead to it.
  const names = new Map<string, string>();
  const nameOf = (file: string): string => {
    const stats = statOf(file);
    if (!stats) return file;
    if (!names.has(identityOf(stats))) names.set(identityOf(stats), file);
    return names.get(identityOf(stats))!;
  };
  return {
    file: displayName(main),
    resolveImport(path, importer = main) {
      nameOf(importer);
      const joined = isAbsolute(path) ? path : join(dirname(importer), path);
      const file = joined === '-' ? './-' : joined;
      const stats = statOf(file);
      // Reading a pipe or a terminal could wait for ever.
      if (stats && !stats.isFile() && !stats.isDirectory())
        throw new InputError('this is not an ordinary file');
      return { file: nameOf(file), content: readText(file, MAX_PROGRAM_BYTES) };
    },
  };
}
