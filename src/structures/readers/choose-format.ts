import { InputError } from '../../support/errors.js';
import type { ReaderContext } from '../found.js';
import { extensionOf } from './file-names.js';
import type { Format } from './format.js';
import { adjacencyList } from './formats/adjacency-list.js';
import { dimacs } from './formats/dimacs.js';
import { dot } from './formats/dot.js';
import { asp, datalog, facts, prolog } from './formats/facts.js';
import { gexf } from './formats/gexf.js';
import { gml } from './formats/gml.js';
import { digraph6, graph6, sparse6 } from './formats/graph6.js';
import { graphml } from './formats/graphml.js';
import { json } from './formats/json.js';
import { konect } from './formats/konect.js';
import { matrixMarket } from './formats/matrix-market.js';
import { matrix } from './formats/matrix.js';
import { metis } from './formats/metis.js';
import { pajek } from './formats/pajek.js';
import { clingoOutput, REFUSED_FORMATS } from './formats/refused.js';
import { csv, edgelist, souffle, tsv } from './formats/table.js';

/** The first that recognises a text has it. */
const READ_FORMATS = [
  json,
  csv,
  tsv,
  edgelist,
  facts,
  dot,
  graphml,
  dimacs,
  graph6,
  sparse6,
  digraph6,
  matrix,
  adjacencyList,
  matrixMarket,
  gml,
  gexf,
  pajek,
  metis,
  konect,
  prolog,
  asp,
  datalog,
];
const FORMATS: readonly Format[] = [clingoOutput, ...READ_FORMATS, souffle, ...REFUSED_FORMATS];

export type StructureFormat = (typeof READ_FORMATS)[number]['name'];
export const STRUCTURE_FORMATS: readonly StructureFormat[] = READ_FORMATS.map(({ name }) => name);

const SNIFFED_CHARACTERS = 4096;
const LEADING_COMMENT =
  /\s*(?:\/\*[^]*?\*\/|%\*(?:(?!%\*)[^])*?\*%|c(?:[^\S\n].*)?\n|(?:%|\/\/|#(?!const|show|include|defined|program)).*)/y;

/**
 * By the user's word, or by the extension, and else by how the text starts. What is left goes to the tables, whose
 * parser takes it only if its rows bear that out.
 */
export function chooseFormat({ text, file }: Pick<ReaderContext, 'text' | 'file'>, given?: string): Format {
  const extension = extensionOf(file);
  const start = text.slice(0, SNIFFED_CHARACTERS);
  const opening = { extension, text, start, body: bodyOf(text) };
  const stated = FORMATS.find(({ name, extensions, shared }) =>
    given === undefined
      ? extensions.includes(extension) || (shared?.extension === extension && shared.canBe(opening))
      : name === given,
  );
  if (stated === facts)
    return [prolog, asp, datalog].find(({ extensions }) => extensions.includes(extension)) ?? facts;
  if (stated && !stated.isTable) return stated;
  const signed = FORMATS.find(({ signature }) => signature?.test(start)) ?? stated;
  if (signed) return signed;
  if (!/\S/.test(text)) throw new InputError('this file is empty', { file });
  return FORMATS.find((format) => format.recognises?.(opening)) ?? edgelist;
}

function bodyOf(text: string): string {
  let at = 0;
  for (LEADING_COMMENT.lastIndex = 0; LEADING_COMMENT.test(text);) at = LEADING_COMMENT.lastIndex;
  return text.slice(at, at + SNIFFED_CHARACTERS).trimStart();
}
