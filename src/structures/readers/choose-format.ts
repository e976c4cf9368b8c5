import { InputError } from '../../support/errors.js';
import type { ReaderContext } from '../found.js';
import { extensionOf } from './file-names.js';
import type { Format, Opening } from './format.js';
import { dimacs } from './formats/dimacs.js';
import { dot } from './formats/dot.js';
import { facts } from './formats/facts.js';
import { digraph6, graph6, sparse6 } from './formats/graph6.js';
import { graphml } from './formats/graphml.js';
import { json } from './formats/json.js';
import { REFUSED_FORMATS } from './formats/refused.js';
import { csv, edgelist, tsv } from './formats/table.js';

/** The first that recognises a text has it. */
const READ_FORMATS = [json, csv, tsv, edgelist, facts, dot, graphml, dimacs, graph6, sparse6, digraph6];
const FORMATS: readonly Format[] = [...READ_FORMATS, ...REFUSED_FORMATS];

export type StructureFormat = (typeof READ_FORMATS)[number]['name'];
export const STRUCTURE_FORMATS: readonly StructureFormat[] = READ_FORMATS.map(({ name }) => name);

const SNIFFED_CHARACTERS = 4096;
const LEADING_COMMENT =
  /\s*(?:\/\*[^]*?\*\/|%\*(?:(?!%\*)[^])*?\*%|c(?:[^\S\n].*)?\n|(?:%|\/\/|#(?!const|show|include|defined|program)).*)/y;

/** By the user's word, or by the extension where that settles it, and else by how the text starts. */
export function chooseFormat({ text, file }: Pick<ReaderContext, 'text' | 'file'>, given?: string): Format {
  const extension = extensionOf(file);
  const stated = FORMATS.find(({ name, extensions }) =>
    given === undefined ? extensions.includes(extension) : name === given,
  );
  if (stated && (given !== undefined || !stated.yields)) return stated;
  if (!stated && extension !== 'facts' && !/\S/.test(text))
    throw new InputError('this file is empty', { file });
  const opening = openingOf(text, file);
  return (
    (stated ? REFUSED_FORMATS : FORMATS).find((format) => format.recognises?.(opening)) ?? stated ?? edgelist
  );
}

function openingOf(text: string, file: string): Opening {
  let at = 0;
  for (LEADING_COMMENT.lastIndex = 0; LEADING_COMMENT.test(text);) at = LEADING_COMMENT.lastIndex;
  const body = text.slice(at, at + SNIFFED_CHARACTERS).trimStart();
  return { file, start: text.slice(0, SNIFFED_CHARACTERS), body };
}
