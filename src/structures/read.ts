import { Budget } from '../support/budget.js';
import { decodeText } from '../support/decode.js';
import { InputError, type Diagnostic, type Place } from '../support/errors.js';
import { quoted } from '../support/wording.js';
import type { Binding } from './bind.js';
import { Demand } from './demand.js';
import type { ReaderContext, Found, ParseRequest } from './found.js';
import { chooseFormat, STRUCTURE_FORMATS, type StructureFormat } from './readers/choose-format.js';
import { extensionOf, isTableFile, stemOf } from './readers/file-names.js';
import type { Format } from './readers/format.js';
import { LineStream, type StructureStream } from './readers/stream.js';
import type { Structure } from './structure.js';

export { isTableFile, STRUCTURE_FORMATS, type StructureFormat, type StructureStream };

export interface StructureFile {
  /** Shown in messages. Its extension helps to guess the format. */
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** One table per relation. Only the files that `isTableFile` accepts are read. */
export interface StructureFolder {
  readonly name: string;
  readonly files: readonly StructureFile[];
}

export interface ReadOptions {
  /** Guessed from the name and the content by default. */
  readonly format?: StructureFormat;
  /** Whether tables have a header. Guessed by default. */
  readonly header?: boolean;
  /** The columns of a table that hold each tuple, counted from 1. */
  readonly columns?: readonly number[];
  /** Whether tables have comments. Guessed by default. */
  readonly comments?: boolean;
  /** Adds the reverse of each pair to the binary relations. */
  readonly undirected?: boolean;
  /** Without it, the structure keeps all its relations, under the names that the file gives them. */
  readonly binding?: Binding;
  readonly budget?: Budget;
}

export interface ReadResult {
  readonly structure: Structure;
  /** What was guessed or left out. */
  readonly notes: readonly Diagnostic[];
}

/** One structure of a file. A fault in it is raised by `read`, and so leaves the others readable. */
export interface StructureEntry {
  /** Where it starts. Absent if it is known to be the file's only one. */
  readonly line?: number;
  /** That line, if it is the whole graph. */
  readonly graph?: string;
  read(budget: Budget, notes: Diagnostic[]): Structure;
}

/**
 * Reads the one structure of a file in any format, or of a folder. A caller that passes `notes` has them even
 * after a refusal, which they often explain.
 */
export async function readStructure(
  source: StructureFile | StructureFolder,
  options: ReadOptions = {},
  notes: Diagnostic[] = [],
): Promise<ReadResult> {
  let only: StructureEntry | undefined;
  for await (const entry of structureEntries(source, options, notes)) {
    if (only) {
      const place = { file: source.name, line: entry.line };
      throw new InputError('a second graph starts here', place, 'only one is wanted: give it its own file');
    }
    only = entry;
  }
  return { structure: only!.read(options.budget ?? new Budget(), notes), notes };
}

/** The structures of a file, of which there is at least one. Of a stream, each line of graph6 is given as it comes. */
export async function* structureEntries(
  source: StructureFile | StructureFolder | StructureStream,
  options: ReadOptions,
  notes: Diagnostic[],
): AsyncGenerator<StructureEntry> {
  const reader = new SourceReader(source.name, options, notes);
  try {
    if ('files' in source) yield await reader.folder(source);
    else yield* 'chunks' in source ? reader.stream(new LineStream(source)) : reader.file(source);
  } catch (error) {
    throw placed(error, { file: source.name });
  }
}

/** The checks on size do not know the file, and the parser of one line does not know the line. */
function placed(error: unknown, place: Place): unknown {
  return error instanceof InputError && !error.place
    ? new InputError(error.message, place, error.hint)
    : error;
}

class SourceReader {
  private readonly budget: Budget;
  private readonly demand: Demand;
  private readonly request: ParseRequest;

  constructor(
    private readonly name: string,
    options: ReadOptions,
    private readonly notes: Diagnostic[],
  ) {
    const { budget = new Budget(), ...wishes } = options;
    const demand = (this.demand = new Demand(name, options));
    this.budget = budget;
    this.request = { ...wishes, named: demand.namedElements(), widths: () => demand.widths() };
  }

  async *file(file: StructureFile): AsyncGenerator<StructureEntry> {
    const context = await this.decode(file);
    const { text } = context;
    const format = chooseFormat(context, this.request.format);
    if (format.isOnePerLine) {
      if (this.mayBeNames(text, format)) {
        const message = `${quoted(text.trim().split('\n', 1)[0])} may be a name, or a graph in graph6`;
        throw new InputError(message, undefined, 'say which with --format csv or --format graph6');
      }
      return yield* this.lines(format, [text], /\S[^\S\n]*\n\s*\S/.test(text));
    }
    const all = [await (await format.load())(context, this.request)].flat();
    for (const found of all) yield this.entry(() => found, all.length > 1 ? found.line : undefined);
  }

  async *stream(stream: LineStream): AsyncGenerator<StructureEntry> {
    const { name } = this;
    const decoder = new TextDecoder();
    try {
      const start = await stream.lines();
      const text = decoder.decode(start);
      // What is not printable ASCII is in no such format, or must be unpacked or decoded first.
      const isPlain = /\S/.test(text) && !/[^\s -~]/.test(text);
      const format = isPlain ? chooseFormat({ text, file: name }, this.request.format) : undefined;
      if (!format?.isOnePerLine || this.mayBeNames(text, format))
        return yield* this.file({ name, content: await stream.whole(start) });
      const texts = async function* (): AsyncGenerator<string> {
        for (let piece = start; piece.length > 0; piece = await stream.lines()) yield decoder.decode(piece);
      };
      yield* this.lines(format, texts(), true);
    } finally {
      await stream.close();
    }
  }

  async folder({ files }: StructureFolder): Promise<StructureEntry> {
    const tables: ReaderContext[] = [];
    for (const file of files) if (isTableFile(file.name)) tables.push(await this.decode(file));
    if (tables.length === 0) throw new InputError('this folder has no .csv, .tsv or .facts file');
    const { readFolder } = await import('./readers/parsers/table/read-tables.js');
    const arities = this.demand.arities(tables.map(({ file }) => stemOf(file)));
    const found = await readFolder(this.name, tables, arities, this.request);
    return this.entry(() => found);
  }

  /** Each of the `texts` has whole lines. */
  private async *lines(
    format: Format,
    texts: Iterable<string> | AsyncIterable<string>,
    areMany: boolean,
  ): AsyncGenerator<StructureEntry> {
    const parse = await format.load();
    let line = 1;
    let isEmpty = true;
    for await (const text of texts) {
      for (const [piece] of text.matchAll(/\n|[^\n]+/g)) {
        if (piece === '\n') line++;
        const graph = piece.trim().replace(/^>>\w+<</, '');
        if (graph === '') continue;
        isEmpty = false;
        const find = (budget: Budget, notes: Diagnostic[]): Found =>
          parse({ text: graph, file: this.name, notes, budget }, this.request) as Found;
        yield areMany ? { ...this.entry(find, line), graph } : this.entry(find);
      }
    }
    if (isEmpty) throw new InputError('this file has no graph');
  }

  /** Words such as `Co` and `Dag` are graphs in graph6, but a term that reads no edges may be given a list of names. */
  private mayBeNames(text: string, { extensions }: Format): boolean {
    const isStated = this.request.format !== undefined || extensions.includes(extensionOf(this.name));
    return !isStated && this.demand.needsOnlyNames() && !/[^a-z\s]/i.test(text);
  }

  private entry(find: (budget: Budget, notes: Diagnostic[]) => Found, line?: number): StructureEntry {
    const read: StructureEntry['read'] = (budget, notes) => {
      try {
        return this.demand.structureOf(find(budget, notes), notes);
      } catch (error) {
        throw placed(error, { file: this.name, ...(line !== undefined && { line }) });
      }
    };
    return { line, read };
  }

  private async decode({ name: file, content }: StructureFile): Promise<ReaderContext> {
    const { notes, budget } = this;
    const isPacked = typeof content !== 'string' && content[0] === 0x1f && content[1] === 0x8b;
    const plain = isPacked
      ? await (await import('./readers/gzip.js')).gunzip(content, file, budget)
      : content;
    return { text: decodeText(plain, file, notes), file, notes, budget };
  }
}
