import { InputError } from '../../../support/errors.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  JsonScanner,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from '../../../support/json-scanner.js';
import { parseJson } from '../../../support/json.js';
import { CellList, checkDomainSize, Elements } from '../../elements.js';
import type { Found, FoundRelation, FoundStructure, ParseRequest, ReaderContext } from '../../found.js';
import { isObject, overDomain, relationPlace, structureFromJson } from '../../json.js';
import type { Domain } from '../../structure.js';

/** Fields that tell the JSON of other tools. */
const FOREIGN_FIELDS = Object.entries({
  elements: "Cytoscape's JSON",
  children: "a tree in NetworkX's JSON",
});

export async function readJson(context: ReaderContext, request: ParseRequest): Promise<Found> {
  const { text, file } = context;
  const plain = scanPlainJson(context);
  if (plain) return plain;
  const value = parseJson(text, file);
  if (isObject(value) && !('relations' in value || 'domain' in value)) {
    if ('nodes' in value) return (await import('./node-link.js')).readNodeLink(value, context, request);
    const foreign = FOREIGN_FIELDS.find(([field]) => field in value && ('data' in value || 'id' in value));
    if (foreign)
      throw new InputError(
        `this is ${foreign[1]}, which cannot be read as a structure`,
        { file },
        'save it as node-link JSON',
      );
  }
  return structureFromJson(value, { file });
}

/**
 * Reads a faultless structure straight into typed arrays, which spares `JSON.parse` an array for each tuple.
 * On anything unusual it gives up and returns undefined, and leaves the messages to the general reader.
 * That takes five times as long: 0.9 s against 0.18 s for a million edges.
 */
export function scanPlainJson(context: ReaderContext): FoundStructure | undefined {
  return new StructureScanner(context).structure();
}

class StructureScanner extends JsonScanner {
  private domain?: Domain;
  /** After a stated domain, that domain, so that the tuples need no renumbering unless it has to grow. */
  private mentioned = new Elements();
  private isDomainFirst = false;
  private readonly relations = new Map<string, FoundRelation>();

  constructor(private readonly context: ReaderContext) {
    super(context.text);
  }

  structure(): FoundStructure | undefined {
    const plain = this.object((key) => {
      if (key === 'relations') return this.object((name) => this.relation(name));
      return key === 'domain' ? this.statedDomain() : this.string() !== undefined;
    });
    if (!plain || !Number.isNaN(this.peek())) return undefined;
    const found = { domain: this.mentioned, relations: this.relations };
    const { domain } = this;
    if (!domain) return found;
    return this.isDomainFirst && domain.size === this.mentioned.size
      ? { ...found, domain }
      : overDomain(domain, found);
  }

  private object(readValue: (key: string) => boolean): boolean {
    if (!this.take(OPEN_OBJECT)) return false;
    if (this.take(CLOSE_OBJECT)) return true;
    const keys = new Set<string>();
    do {
      const key = this.string();
      if (key === undefined || keys.has(key) || !this.take(COLON)) return false;
      keys.add(key);
      if (!readValue(key)) return false;
    } while (this.take(COMMA));
    return this.take(CLOSE_OBJECT);
  }

  private statedDomain(): boolean {
    const isList = this.peek() === OPEN_LIST;
    const count = isList ? 0 : this.natural();
    checkDomainSize(count);
    const elements = new Elements(count);
    if (count < 0 || (isList && !this.elementList(elements, new CellList()))) return false;
    this.domain = elements.asItStands();
    this.isDomainFirst = this.relations.size === 0;
    if (this.isDomainFirst) this.mentioned = elements;
    return true;
  }

  private relation(name: string): boolean {
    if (!this.take(OPEN_LIST)) return false;
    const cells = new CellList();
    let arity = 0;
    for (let more = this.peek() !== CLOSE_LIST; more; more = this.take(COMMA)) {
      this.context.budget.tick();
      const before = cells.length;
      const plain =
        this.peek() === OPEN_LIST
          ? this.elementList(this.mentioned, cells)
          : this.element(this.mentioned, cells);
      if (!plain || cells.length === before) return false;
      arity ||= cells.length;
      if (cells.length - before !== arity) return false;
    }
    const place = relationPlace({ file: this.context.file }, name);
    this.relations.set(name, { arity, tuples: cells.toArray(), place });
    return this.take(CLOSE_LIST);
  }

  private elementList(elements: Elements, cells: CellList): boolean {
    this.at++;
    for (let more = this.peek() !== CLOSE_LIST; more; more = this.take(COMMA)) {
      if (!this.element(elements, cells)) return false;
    }
    return this.take(CLOSE_LIST);
  }

  private element(elements: Elements, cells: CellList): boolean {
    if (this.peek() !== QUOTE) {
      const number = this.natural();
      if (number >= 0) cells.push(elements.addInteger(number));
      return number >= 0;
    }
    const start = this.at;
    const kind = this.skipString();
    if (kind === 'plain') cells.push(elements.addSlice(this.text, start + 1, this.at - 1));
    else if (kind === 'escaped') cells.push(elements.add(JSON.parse(this.text.slice(start, this.at))));
    return kind !== 'faulty';
  }
}
