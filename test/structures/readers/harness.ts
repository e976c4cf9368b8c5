import { readStructure, type ReadOptions } from '../../../src/structures/read.js';
import type { Structure } from '../../../src/structures/structure.js';
import { InputError } from '../../../src/support/errors.js';

interface Options extends Omit<ReadOptions, 'binding'> {
  /** As in a program: `E/2 S/1`. With null, the structure is read for no term. */
  inputs?: string | null;
  set?: Record<string, string | string[]>;
  bind?: Record<string, string>;
}

export function inputsOf(text: string) {
  const declarations = text.split(' ').filter(Boolean);
  return declarations.map((input) => ({ name: input.split('/')[0], arity: Number(input.split('/')[1]) }));
}

/** The domain in its order, and each relation as its sorted, distinct tuples: `a>b`. */
export function outline({ domain, relations }: Structure) {
  const tuplesOf = ({ arity, tuples }) => {
    const rows = new Set<string>();
    for (let at = 0; at < tuples.length; at += arity) {
      rows.add([...tuples.subarray(at, at + arity)].map((element) => domain.nameOf(element)).join('>'));
    }
    return [...rows].sort();
  };
  return {
    domain: Array.from({ length: domain.size }, (_, element) => domain.nameOf(element)),
    relations: Object.fromEntries([...relations].map(([name, relation]) => [name, tuplesOf(relation)])),
  };
}

/** Reads a file, or a folder given as its files by name, for a term whose input is `E/2` by default. */
export async function read(
  name: string,
  content: string | Uint8Array | Record<string, string>,
  options: Options = {},
) {
  const { inputs = 'E/2', set = {}, bind = {}, ...rest } = options;
  const source =
    typeof content === 'string' || ArrayBuffer.isView(content)
      ? { name, content }
      : {
          name,
          files: Object.entries(content).map(([file, text]) => ({ name: `${name}/${file}`, content: text })),
        };
  const binding =
    inputs === null
      ? undefined
      : { inputs: inputsOf(inputs), set: new Map(Object.entries(set)), bind: new Map(Object.entries(bind)) };
  const { structure, notes } = await readStructure(source, { ...rest, binding });
  const { domain, relations } = outline(structure);
  return { domain, relations, edges: relations.E, notes: notes.map(({ message }) => message).join('\n') };
}

/** The refusal of `read`, as `line: message (hint)`. */
export async function refused(...parameters: Parameters<typeof read>): Promise<string> {
  const outcome = await read(...parameters).catch((error) => error);
  if (outcome instanceof InputError) {
    const { place, message, hint } = outcome;
    return `${place?.line ?? place?.pointer ?? place?.file}: ${message}${hint ? ` (${hint})` : ''}`;
  }
  throw outcome instanceof Error
    ? outcome
    : new Error(`expected a refusal, but read ${JSON.stringify(outcome)}`);
}
