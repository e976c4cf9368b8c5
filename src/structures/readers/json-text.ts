import { parseJson } from '../../support/json.js';
import { overDomain, relationPlace, structureFromJson } from '../json.js';
import type { Domain } from '../structure.js';
import { CellList, checkDomainSize, Elements } from '../elements.js';
import type { FoundRelation, FoundStructure, ReaderContext } from '../found.js';

const [
  TAB,
  NEWLINE,
  SPACE,
  QUOTE,
  COMMA,
  ZERO,
  COLON,
  OPEN_LIST,
  BACKSLASH,
  CLOSE_LIST,
  OPEN_OBJECT,
  CLOSE_OBJECT,
] = [...'\t\n ",0:[\\]{}'].map((sign) => sign.charCodeAt(0));
const MAX_EXACT_DIGITS = 15;

export function readJson(context: ReaderContext): FoundStructure {
  const { text, file } = context;
  return scanPlainJson(context) ?? structureFromJson(parseJson(text, file), { file });
}

/**
 * Reads a faultless structure straight into typed arrays, which spares `JSON.parse` an array for each tuple.
 * On anything unusual it gives up and returns undefined, and leaves the messages to the general reader.
 */
export function scanPlainJson(context: ReaderContext): FoundStructure | undefined {
  return new JsonScanner(context).structure();
}

class JsonScanner {
  private readonly text: string;
  private at = 0;
  private domain?: Domain;
  /** After a stated domain, that domain, so that the tuples need no renumbering unless it has to grow. */
  private mentioned = new Elements();
  private isDomainFirst = false;
  private readonly relations = new Map<string, FoundRelation>();

  constructor(private readonly context: ReaderContext) {
    this.text = context.text;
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
    const end = this.plainEnd(this.at + 1);
    if (this.text.charCodeAt(end) === QUOTE) {
      cells.push(elements.addSlice(this.text, this.at + 1, end));
      this.at = end + 1;
      return true;
    }
    const name = this.string();
    if (name !== undefined) cells.push(elements.add(name));
    return name !== undefined;
  }

  /** -1 if there is none. A fraction or an exponent is left standing, and stops the caller. */
  private natural(): number {
    const { text, at: start } = this;
    let value = 0;
    let at = start;
    for (let digit; (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    this.at = at;
    const length = at - start;
    return length === 0 || length > MAX_EXACT_DIGITS || (length > 1 && text.charCodeAt(start) === ZERO)
      ? -1
      : value;
  }

  private string(): string | undefined {
    if (this.peek() !== QUOTE) return undefined;
    const start = this.at;
    let end = this.plainEnd(start + 1);
    while (this.text.charCodeAt(end) === BACKSLASH) end = this.plainEnd(end + 2);
    this.at = end + 1;
    try {
      return JSON.parse(this.text.slice(start, this.at)) as string;
    } catch {
      return undefined;
    }
  }

  /** The offset of the next quote, backslash or control character. */
  private plainEnd(from: number): number {
    let end = from;
    for (let code; (code = this.text.charCodeAt(end)) >= SPACE && code !== QUOTE && code !== BACKSLASH;)
      end++;
    return end;
  }

  /** Moves to the next character that is not white space. NaN at the end of the text. */
  private peek(): number {
    let code = this.text.charCodeAt(this.at);
    while (code === SPACE || code === NEWLINE || code === TAB) code = this.text.charCodeAt(++this.at);
    return code;
  }

  private take(code: number): boolean {
    const found = this.peek() === code;
    if (found) this.at++;
    return found;
  }
}
