import { Budget } from '../support/budget.js';
import { decodeText } from '../support/decode.js';
import { InputError, type Diagnostic } from '../support/errors.js';
import { quoted } from '../support/wording.js';
import {
  bindInputs,
  inputSources,
  relationsFor,
  splitNames,
  type Binding,
  type InputSource,
} from './bind.js';
import { canonicalName } from './elements.js';
import type { FoundStructure, ReaderContext } from './found.js';
import { bothWays, type SingleRelation } from './readers/edges.js';
import { isTableFile, stemOf } from './readers/file-names.js';
import { guessFormat, STRUCTURE_FORMATS, type StructureFormat } from './readers/guess-format.js';
import { readJson } from './readers/json-text.js';
import type { TableOptions } from './readers/table/table.js';
import type { Structure } from './structure.js';

export { isTableFile, STRUCTURE_FORMATS, type StructureFormat };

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

/** The name of a file's only table or graph when no term gives it one. */
const DEFAULT_RELATION = 'E';
/** A table that no input describes is taken for an edge list, so that its weights are not elements. */
const EDGE_LIST_WIDTH = 2;

/**
 * Reads a structure in any format. Each format's reader is loaded when it is first needed. A caller that passes
 * `notes` has them even after a refusal, which they often explain.
 */
export async function readStructure(
  source: StructureFile | StructureFolder,
  options: ReadOptions = {},
  notes: Diagnostic[] = [],
): Promise<ReadResult> {
  const reader = new StructureReader(source.name, options, notes);
  try {
    const found = await ('files' in source ? reader.folder(source) : reader.file(source));
    return { structure: reader.finish(found), notes };
  } catch (error) {
    // The checks on size do not know the file.
    if (error instanceof InputError && !error.place)
      throw new InputError(error.message, reader.place, error.hint);
    throw error;
  }
}

class StructureReader {
  readonly place: { readonly file: string };
  private readonly budget: Budget;
  private readonly sources: readonly InputSource[];
  /** The inputs that the term reads and `--set` does not give. */
  private readonly wanted: readonly InputSource[];

  constructor(
    file: string,
    private readonly options: ReadOptions,
    private readonly notes: Diagnostic[],
  ) {
    this.place = { file };
    this.budget = options.budget ?? new Budget();
    this.sources = options.binding ? inputSources(options.binding) : [];
    this.wanted = this.sources.filter(({ read, set }) => read && set === undefined);
  }

  async file(file: StructureFile): Promise<FoundStructure> {
    const context = this.decode(file);
    switch (this.options.format ?? guessFormat(context)) {
      case 'json':
        return readJson(context);
      case 'facts':
        return this.withOnlyRelationAsInput((await import('./readers/facts.js')).readFacts(context));
      case 'dot':
        return this.named((await import('./readers/dot.js')).readDot(context));
      case 'graphml':
        return this.named(
          (await import('./readers/graphml.js')).readGraphml(context, this.options.undirected),
        );
      case 'dimacs':
        return this.named((await import('./readers/dimacs.js')).readDimacs(context));
      default:
        return this.named(await this.table(context));
    }
  }

  async folder({ files }: StructureFolder): Promise<FoundStructure> {
    const tables = files.filter(({ name }) => isTableFile(name));
    if (tables.length === 0) throw new InputError('this folder has no .csv, .tsv or .facts file', this.place);
    const names = tables.map(({ name }) => stemOf(name));
    const arities = new Map<string, number>();
    for (const source of this.wanted) {
      for (const name of relationsFor(source, this.sources, names)) {
        arities.set(name, arities.get(name) ?? source.arity);
      }
    }
    const { readFolder } = await import('./readers/table/read-tables.js');
    return readFolder(
      this.place.file,
      tables.map((file) => this.decode(file)),
      arities,
      this.tableOptions(),
    );
  }

  finish(found: FoundStructure): Structure {
    const { binding, undirected } = this.options;
    if (!binding) for (const { fault } of found.relations.values()) if (fault) throw fault;
    const { domain, relations } = binding ? bindInputs(found, binding, this.place, this.notes) : found;
    if (!undirected) return { domain, relations };
    return {
      domain,
      relations: new Map([...relations].map(([name, relation]) => [name, bothWays(relation)])),
    };
  }

  private decode({ name: file, content }: StructureFile): ReaderContext {
    return { text: decodeText(content, file, this.notes), file, notes: this.notes, budget: this.budget };
  }

  private async table(context: ReaderContext): Promise<SingleRelation> {
    const declared = this.sources.filter(({ arity }) => arity > 1);
    const input = this.wideInput() ?? (declared.length === 1 ? declared[0] : undefined);
    const { readTable } = await import('./readers/table/read-tables.js');
    // A table that only supplies the domain may have fewer columns than an input that is never read.
    const widths = input?.read ? { arity: input.arity } : { maxWidth: input?.arity ?? EDGE_LIST_WIDTH };
    const table = await readTable(context, { ...this.tableOptions(), ...widths });
    if (this.options.binding && !input?.read && table.arity > 1) {
      const message = `the term reads no relation from this table, whose first ${table.arity} columns give the domain`;
      this.notes.push({ message, place: this.place });
    }
    return table;
  }

  private tableOptions(): TableOptions {
    const { format, header } = this.options;
    const named = this.sources.flatMap(({ set = [] }) =>
      typeof set === 'string' ? [set, ...splitNames(set)] : set,
    );
    const isTable = format === 'csv' || format === 'tsv' || format === 'edgelist';
    return { format: isTable ? format : undefined, header, named: new Set(named.map(canonicalName)) };
  }

  /** The input of arity two or more that a single table or graph stands for. */
  private wideInput(): InputSource | undefined {
    const wide = this.wanted.filter(({ arity }) => arity > 1);
    if (wide.length <= 1) return wide[0];
    if (wide.every(({ bind }) => bind !== undefined && bind === wide[0].bind)) return wide[0];
    const inputs = wide.map(({ name, arity }) => `${name}/${arity}`).join(' and ');
    const hint = 'give a folder with one table per relation, a file of facts, or JSON';
    throw new InputError(`this file holds one relation, but the term reads ${inputs}`, this.place, hint);
  }

  /** Gives a file's only table or graph the name under which the term will look for it. */
  private named({ domain, arity, tuples }: SingleRelation): FoundStructure {
    const reads = this.sources.filter(({ read }) => read);
    const input = this.wideInput() ?? (arity <= 1 && reads.length === 1 ? reads[0] : undefined);
    if (input && input.arity !== arity && tuples.length > 0) {
      throw new InputError(
        `a graph is a binary relation, but the input ${input.name} has arity ${input.arity}`,
      );
    }
    const unread = this.options.binding || arity <= 1 ? stemOf(this.place.file) : DEFAULT_RELATION;
    return { domain, relations: new Map([[input?.bind ?? input?.name ?? unread, { arity, tuples }]]) };
  }

  /** Facts of just one relation are a single table, whatever they call it. */
  private withOnlyRelationAsInput(found: FoundStructure): FoundStructure {
    const wide = this.wanted.filter(({ arity }) => arity > 1);
    const sound = [...found.relations].filter(([, { fault }]) => !fault);
    if (wide.length !== 1 || sound.length !== 1) return found;
    const [[input], [[name, relation]]] = [wide, sound];
    const isNamed = relationsFor(input, this.sources, [...found.relations.keys()]).length > 0;
    if (isNamed || input.bind !== undefined || relation.arity !== input.arity) return found;
    this.notes.push({
      message: `took ${quoted(name)}, the only relation, as the input ${input.name}`,
      place: this.place,
    });
    return { domain: found.domain, relations: new Map([[input.name, relation]]) };
  }
}
