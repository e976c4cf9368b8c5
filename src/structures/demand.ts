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
import type { FoundStructure, Found, Widths, SingleRelation } from './found.js';
import { stemOf } from './readers/file-names.js';
import { type Structure, undirectedStructure } from './structure.js';

/** The name of a file's only table or graph when no term gives it one. */
const DEFAULT_RELATION = 'E';
/** A table that no input describes is taken for an edge list, so that its weights are not elements. */
const EDGE_LIST_WIDTH = 2;

/** What a term needs of one file or folder: before it is parsed, and to make a structure of what was found. */
export class Demand {
  private readonly place: { readonly file: string };
  private readonly sources: readonly InputSource[];
  /** The inputs that the term reads and `--set` does not give. */
  private readonly wanted: readonly InputSource[];

  constructor(
    file: string,
    private readonly options: { readonly binding?: Binding; readonly undirected?: boolean },
  ) {
    this.place = { file };
    this.sources = options.binding ? inputSources(options.binding) : [];
    this.wanted = this.sources.filter(({ read, set }) => read && set === undefined);
  }

  /** The elements that `--set` may name. */
  namedElements(): Set<string> {
    const named = this.sources.flatMap(({ set = [] }) =>
      typeof set === 'string' ? [set, ...splitNames(set)] : set,
    );
    return new Set(named.map(canonicalName));
  }

  /** Would a list of names be all that the term needs? */
  needsOnlyNames(): boolean {
    return this.options.binding !== undefined && this.wanted.every(({ arity }) => arity <= 1);
  }

  widths(): Widths {
    const declared = this.sources.filter(({ arity }) => arity > 1);
    const input = this.wideInput() ?? (declared.length === 1 ? declared[0] : undefined);
    if (input?.read) return { arity: input.arity };
    // A table that only supplies the domain may have fewer columns than an input that is never read.
    return { maxWidth: input?.arity ?? EDGE_LIST_WIDTH, isOnlyDomain: this.options.binding !== undefined };
  }

  /** The arity of each of these relations that the term reads. */
  arities(names: readonly string[]): Map<string, number> {
    const arities = new Map<string, number>();
    for (const source of this.wanted) {
      for (const name of relationsFor(source, this.sources, names)) {
        arities.set(name, arities.get(name) ?? source.arity);
      }
    }
    return arities;
  }

  structureOf(found: Found, notes: Diagnostic[]): Structure {
    const { binding, undirected } = this.options;
    const named = 'relations' in found ? this.withOfferTaken(found, notes) : this.named(found);
    if (!binding) for (const { fault } of named.relations.values()) if (fault) throw fault;
    const { domain, relations } = binding ? bindInputs(named, binding, this.place, notes) : named;
    return undirected ? undirectedStructure({ domain, relations }) : { domain, relations };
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

  private withOfferTaken(found: FoundStructure, notes: Diagnostic[]): FoundStructure {
    const { domain, relations, offered } = found;
    const [input, another] = this.wanted.filter(({ arity }) => arity > 1);
    if (offered === undefined || !input || another || input.bind !== undefined) return found;
    const relation = relations.get(offered)!;
    const isNamed = relationsFor(input, this.sources, [...relations.keys()]).length > 0;
    if (isNamed || relation.arity !== input.arity) return found;
    const which = relations.size === 1 ? ', the only relation,' : '';
    notes.push({ message: `took ${quoted(offered)}${which} as the input ${input.name}`, place: this.place });
    return { domain, relations: new Map([...relations, [input.name, relation]]) };
  }
}
