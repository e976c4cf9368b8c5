// An eslint rule against import circles. Imports of types count too. The `no-cycle` of eslint-plugin-import-x
// knows only files, and a rule that knows folders covers files as well.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** The files that a text imports by a relative path, in any way, and where it names each. */
function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), pos }));
}

/** An editor keeps the rule loaded while files change. */
const scanned = new Map();

/** What a file imports, or all the files under a folder do. */
function importsUnder(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return readdirSync(path).flatMap((name) => importsUnder(join(path, name)));
  if (!stats || !path.endsWith('.ts')) return [];
  if (scanned.get(path)?.changed !== stats.mtimeMs) {
    scanned.set(path, { changed: stats.mtimeMs, imports: importsIn(readFileSync(path, 'utf8'), path) });
  }
  return scanned.get(path).imports;
}

/** The name of the file or subfolder of `folder` that is or holds `path`; `..` if there is none. */
function entryOf(folder, path) {
  return relative(folder, path).split(sep)[0];
}

/** A shortest chain of imports from one entry of `folder` to another, if there is one. */
function chain(folder, from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [entry, names] of chains) {
    if (entry === to) return names;
    for (const { target } of importsUnder(join(folder, entry))) {
      const next = entryOf(folder, target);
      if (next !== '..' && !chains.has(next)) chains.set(next, [...names, next]);
    }
  }
  return undefined;
}

/**
 * In no folder may the entries, files and subfolders alike, import one another in a circle. That covers every
 * circle of files, since one shows among the entries of the deepest folder that holds all of it.
 */
export const noCircles = {
  meta: { type: 'problem', schema: [], messages: { circle: 'This import closes a circle: {{circle}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      for (const { target, pos } of importsIn(sourceCode.text, filename)) {
        let folder = dirname(filename);
        while (entryOf(folder, target) === '..') folder = dirname(folder);
        const own = entryOf(folder, filename);
        const back = chain(folder, entryOf(folder, target), own);
        if (!back) continue;
        const data = { circle: [own, ...back].join(' → ') };
        context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'circle', data });
      }
    },
  }),
};
