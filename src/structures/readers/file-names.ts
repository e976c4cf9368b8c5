export const EDGE_LIST_EXTENSIONS = ['edgelist', 'edges', 'el', 'ncol'];

/** Without its folder, and without `.gz`, which says nothing of what is inside. */
export function baseName(file: string): string {
  return file
    .slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1)
    .replace(/(?<=[^])\.gz$/i, '');
}

/** In lower case, without the dot. Empty if there is none. */
export function extensionOf(file: string): string {
  return /[^]\.([^.]*)$/.exec(baseName(file))?.[1].toLowerCase() ?? '';
}

/** The name without folder and extension. */
export function stemOf(file: string): string {
  return baseName(file).replace(/(?<=[^])\.[^.]*$/, '');
}

/** Does this file of a folder hold a relation? Hidden files and the lock files of office programs do not. */
export function isTableFile(file: string): boolean {
  return ['csv', 'tsv', 'facts'].includes(extensionOf(file)) && !/^(\.|~\$)/.test(baseName(file));
}
