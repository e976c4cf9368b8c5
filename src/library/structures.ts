import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { inputsRead } from '../run/run-on-structure.js';
import { type Binding, bindInputs, inputSources } from '../structures/bind.js';
import * as json from '../structures/json.js';
import type { StructureJson } from '../structures/json.js';
import * as readers from '../structures/read.js';
import type { StructureFile, StructureFolder, StructureFormat, StructureStream } from '../structures/read.js';
import type { Structure } from '../structures/structure.js';
import type { Budget } from '../support/budget.js';
import type { Diagnostic } from '../support/errors.js';
import { checkObject, checkString, checkText, kindOf, oneOf, wrongArgument } from './arguments.js';
import { automatonOf } from './automata.js';
import { type CallOptions, deliver, settled, within, withinAsync } from './calls.js';
import { asSoundStructure, asStructure, copyableStructure } from './copies.js';
import type { Source } from './sources.js';

export { isTableFile } from '../structures/read.js';

/** How a term's inputs are found in a structure. */
export interface InputOptions {
  /** Gives or replaces unary inputs: `{ S: ['a', 'b'] }`, or as the command takes them, `{ S: 'a,b' }`. */
  readonly set?: Readonly<Record<string, string | readonly (string | number)[]>>;
  /** Reads inputs from relations of other names: `{ E: 'edge' }`. */
  readonly bind?: Readonly<Record<string, string>>;
}

export interface ReadOptions extends InputOptions, CallOptions {
  /** The term that will read it. A single table or graph then becomes its input, and `set` and `bind` apply. */
  readonly source?: Source;
  /** Guessed from the name and the content by default. */
  readonly format?: StructureFormat;
  /** Whether tables have a header. Guessed by default. */
  readonly header?: boolean;
  /** The columns of a table that hold each tuple, counted from 1. By default its header says, or they are the first. */
  readonly columns?: readonly number[];
  /** Whether `#`, `%` and `//` start comments in tables. Guessed by default. */
  readonly comments?: boolean;
  /** Reads each edge in both directions. */
  readonly undirected?: boolean;
}

/** Reads a file in any format, or a folder of tables. `notes` say what was guessed or left out. */
export function readStructure(
  input: StructureFile | StructureFolder,
  options: ReadOptions = {},
): Promise<{ structure: Structure; notes: readonly Diagnostic[] }> {
  return withinAsync(options, async (budget) => {
    checkFiles(input);
    const notes: Diagnostic[] = [];
    try {
      const { structure } = await readers.readStructure(input, readingOf(options, budget), notes);
      return { structure: copyableStructure(structure), notes: deliver('note', notes.splice(0), options) };
    } finally {
      // What was guessed often explains an error that follows.
      deliver('note', notes, options);
    }
  });
}

/** One structure of a file that may hold many. */
export interface StructureEntry {
  /** Where it starts. Absent if it is known to be the file's only one. */
  readonly line?: number;
  /** That line, if it is the whole graph, as in graph6. */
  readonly graph?: string;
  /** Throws what is wrong with this one, which leaves the others readable. */
  read(options?: CallOptions): Structure;
}

/** The structures of a file, one by one. Of a stream, each line of graph6 is given as soon as it has come. */
export async function* readStructures(
  input: StructureFile | StructureFolder | StructureStream,
  options: ReadOptions = {},
): AsyncGenerator<StructureEntry, void, undefined> {
  const notes: Diagnostic[] = [];
  const entries = within(options, (budget) => {
    const isStream = kindOf(input) === 'Object' && 'chunks' in input;
    if (!isStream) checkFiles(input as StructureFile);
    const checked = isStream ? checkedStream(input) : input;
    return readers.structureEntries(checked, readingOf(options, budget), notes);
  });
  // Without the shell's watchdog, whose clock is that of the first structure.
  const next = (): Promise<IteratorResult<readers.StructureEntry>> =>
    settled(entries.next(), options).finally(() => deliver('note', notes.splice(0), options));
  try {
    for (let step; !(step = await next()).done;) {
      const { read, ...place } = step.value;
      yield { ...place, read: (limits = options) => readEntry(read, limits) };
    }
  } finally {
    await entries.return(undefined);
  }
}

function readEntry(read: readers.StructureEntry['read'], options: CallOptions): Structure {
  const notes: Diagnostic[] = [];
  try {
    return within(options, (budget) => copyableStructure(read(budget, notes)));
  } finally {
    deliver('note', notes, options);
  }
}

function readingOf(options: ReadOptions, budget: Budget): readers.ReadOptions {
  const { source, format, header, columns, comments, undirected } = options;
  if (format !== undefined) oneOf(readers.STRUCTURE_FORMATS)('format', format);
  const binding = source === undefined ? undefined : bindingFor(automatonOf(source, '2dfa', budget), options);
  return { format, header, columns, comments, undirected, binding, budget };
}

/** The structure's JSON form. Tuples come out once each, in domain order. */
export function structureToJson(structure: Structure): Required<StructureJson> {
  return within({}, () => json.structureToJson(asSoundStructure(structure)));
}

/** Refuses what would fail on every structure: abstract names, and a `set` or `bind` that suits no input. */
export function checkInputs(automaton: DeterministicAutomaton, options: InputOptions & CallOptions): void {
  within(options, () => inputSources(bindingFor(automaton, options)));
}

/** The structure with exactly the inputs that the automaton reads. */
export function structureFor(
  automaton: DeterministicAutomaton,
  structure: Structure | StructureJson,
  options: InputOptions & CallOptions,
): Structure {
  const notes: Diagnostic[] = [];
  const bound = bindInputs(asStructure(structure), bindingFor(automaton, options), undefined, notes);
  deliver('note', notes, options);
  return bound;
}

function bindingFor(automaton: DeterministicAutomaton, { set = {}, bind = {} }: InputOptions): Binding {
  const given = Object.entries(set).map(
    ([input, elements]) => [input, typeof elements === 'string' ? elements : elements.map(String)] as const,
  );
  return {
    inputs: inputsRead(automaton),
    declared: automaton.vocabulary.inputs,
    set: new Map(given),
    bind: new Map(Object.entries(bind)),
  };
}

function checkedStream({ name, chunks }: StructureStream): StructureStream {
  checkString('name', name);
  const isIterable = Symbol.iterator in Object(chunks) || Symbol.asyncIterator in Object(chunks);
  if (!isIterable || typeof chunks === 'string' || ArrayBuffer.isView(chunks))
    throw wrongArgument('chunks', 'an iterable of Uint8Arrays', chunks);
  async function* checked(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if (kindOf(chunk) !== 'Uint8Array') throw wrongArgument('a chunk', 'a Uint8Array', chunk);
      yield chunk;
    }
  }
  return { name, chunks: checked() };
}

function checkFiles(input: StructureFile | StructureFolder): void {
  if (Object(input) !== input) throw wrongArgument('the file', '{ name, content } or { name, files }', input);
  checkString('name', input.name);
  if (!('files' in input)) return checkText('content', input.content);
  if (!Array.isArray(input.files)) throw wrongArgument('files', 'a list', input.files);
  input.files.forEach((file: StructureFile, at) => {
    checkObject(`files[${at}]`, file);
    checkString(`files[${at}].name`, file.name);
    checkText(`files[${at}].content`, file.content);
  });
}
