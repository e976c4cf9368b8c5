import { InputError } from '../../support/errors.js';
import type { ReaderContext } from '../found.js';
import { extensionOf } from './file-names.js';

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

/** `table` leaves the delimiter to be guessed. */
type GuessedFormat = StructureFormat | 'table';

const EXTENSIONS: readonly (readonly [GuessedFormat, string])[] = [
  ['json', 'json'],
  ['table', 'csv tsv tab edgelist edges el'],
  ['facts', 'pl pro prolog lp asp dl datalog'],
  ['dot', 'dot gv'],
  ['graphml', 'graphml xml'],
  ['dimacs', 'dimacs col clq gr max min'],
];

/** Formats that would pass for an edge list, and be misread. */
const FOREIGN_FORMATS: readonly (readonly [name: string, extension: string, start?: RegExp])[] = [
  ['a Matrix Market file', 'mtx', /^%%MatrixMarket/i],
  ['a Pajek network', 'paj', /^\*(vertices|network)\b/im],
  ['a GML graph', 'gml', /^graph\s*\[/m],
  ['a GEXF graph', 'gexf'],
  ['an adjacency list', 'adjlist'],
  ['a Trivial Graph Format file', 'tgf'],
  ['a program', 'dldl'],
];

/** How each format starts, once comments are gone. */
const OPENINGS: readonly (readonly [GuessedFormat, RegExp])[] = [
  ['json', /^(\{\s*["“}]|\[\s*[[{"\d\]])/],
  ['graphml', /^<(\?xml|!--|!doctype|(\w+:)?graphml)/i],
  ['dot', /^(strict\s+)?(di)?graph\s*(("[^"]*"|[^\s{]+)\s*)?\{/i],
  ['dimacs', /^p\s+[a-z]+\s+\d+\s+\d+/],
  ['facts', /^(:-|\?-|#(const|show|include|defined)\b|\.(decl|type)\b)/],
  // A name and its arguments, then a full stop or a neck. Or a line that is a fact but for its full stop.
  ['facts', /^[\p{L}_][\p{L}\p{N}_']*\s*\([^\t\n]*\)\s*(\.(?![\w.]+[\t,])|:-)/u],
  ['facts', /^[\p{L}_][\p{L}\p{N}_']*\(([^()\t\n]*,[^(),\t\n]*\)?)? *\n/u],
];

const SNIFFED_CHARACTERS = 4096;
const LEADING_COMMENT =
  /\s*(?:\/\*[^]*?\*\/|%\*(?:(?!%\*)[^])*?\*%|c(?:[^\S\n].*)?\n|(?:%|\/\/|#(?!const|show|include|defined)).*)/y;

/** By the extension where that settles it, and else by how the text starts. */
export function guessFormat({ text, file }: ReaderContext): GuessedFormat {
  const extension = extensionOf(file);
  const byExtension = EXTENSIONS.find(([, extensions]) => extensions.split(' ').includes(extension))?.[0];
  if (!byExtension && extension !== 'facts' && !/\S/.test(text))
    throw new InputError('this file is empty', { file });
  const format = byExtension ?? byOpening(text);
  const start = format === 'table' ? text.slice(0, SNIFFED_CHARACTERS) : '';
  const foreign = FOREIGN_FORMATS.find(([, other, opening]) => other === extension || opening?.test(start));
  if (!foreign) return format;
  const hint = `the formats are ${STRUCTURE_FORMATS.join(', ')}; --format overrides this guess`;
  throw new InputError(`this is ${foreign[0]}, which cannot be read as a structure`, { file }, hint);
}

function byOpening(text: string): GuessedFormat {
  let at = 0;
  for (LEADING_COMMENT.lastIndex = 0; LEADING_COMMENT.test(text);) at = LEADING_COMMENT.lastIndex;
  const content = text.slice(at, at + SNIFFED_CHARACTERS).trimStart();
  return OPENINGS.find(([, opening]) => opening.test(content))?.[0] ?? 'table';
}
