// Ground facts as Datalog, Prolog and ASP systems write them.
import { counted, quoted } from '../../../../support/wording.js';
import { canonicalName, CellList, checkCellCount, Elements } from '../../../elements.js';
import {
  faultyRelation,
  type FoundRelation,
  type FoundStructure,
  type ReaderContext,
} from '../../../found.js';
import { Cursor, lineEnd, type CommentSyntax } from '../cursor.js';
import { ArgumentReader, forEachTuple, IDENTIFIER, tupleCount, type Arguments } from './arguments.js';
import { PlainFact } from './plain-fact.js';

const STATEMENT_TOKEN = /[\p{L}_][\p{L}\p{M}\p{N}_']*|\d+(?:\.\d+)?|\.\.|:-|<-|-->|[^]/uy;
const NECKS = [':-', '<-', '-->'];
const SOUFFLE_DIRECTIVE = /\.[a-z]+/y;
const ATTRIBUTES = /\([^()]*\)/y;
const RELATION_QUALIFIER = /(?:btree|brie|inline|magic|output)\b(?!\s*\()/y;
const ASP_DIRECTIVE = /#[a-z]+/y;
const CONSTRAINT_OR_QUERY = /:-|\?-/y;
const WEAK_CONSTRAINT = /:~[^[]*\[[^\]]*\]/y;
/** Directives that bring facts from elsewhere, or decide which facts hold. */
const REFUSED_DIRECTIVES =
  /^(#(include|external|script|program|if|ifdef|ifndef|define)|\.(input|include|comp|init))$/;
const LOADING_GOAL = /^(\[|consult|ensure_loaded|include|assert[az]?|retract(all)?|if)$/;
const DECLARING_GOAL = /^(dynamic|discontiguous|multifile|#defined)$/;

export function readFacts(context: ReaderContext): FoundStructure {
  return new FactReader(context).read();
}

/** `%*` opens a block comment in ASP. In Prolog it is a line comment, often a ruler of stars, and nothing closes it. */
function commentSyntax(text: string): CommentSyntax {
  const aspBlock = text.includes('*%') ? [['%*', '*%'] as const] : [];
  return { line: ['%', '//', '# ', '#\n', '##'], block: [['/*', '*/'], ...aspBlock] };
}

class FactReader {
  private readonly cursor: Cursor;
  private readonly terms: ArgumentReader;
  private readonly elements = new Elements();
  private readonly tables = new Map<string, { arity: number; cells: CellList }>();
  private readonly faults = new Map<string, FoundRelation>();
  private cellCount = 0;
  private skipped = 0;
  private firstSkipped = 0;

  constructor(private readonly context: ReaderContext) {
    this.cursor = new Cursor(context, commentSyntax(context.text));
    this.terms = new ArgumentReader(this.cursor, context);
  }

  read(): FoundStructure {
    const { cursor } = this;
    const { text, file, notes } = this.context;
    if (text.includes('#const')) this.readConstants();
    const plain = new PlainFact(text, this.terms.constants);
    while (!cursor.done) {
      if (plain.scan(cursor.at)) this.addPlain(plain);
      else this.statement();
    }
    if (this.skipped > 0) {
      const message = `left out ${counted(this.skipped, 'statement')} other than facts, from this line on`;
      notes.push({ message, place: { file, line: cursor.place(this.firstSkipped).line } });
    }
    const relations = new Map<string, FoundRelation>();
    for (const [name, { arity, cells }] of this.tables)
      relations.set(name, { arity, tuples: cells.toArray() });
    return { domain: this.elements, relations: new Map([...relations, ...this.faults]) };
  }

  /** A constant holds in the whole file, also above its definition. */
  private readConstants(): void {
    const { cursor } = this;
    while (!cursor.done) {
      if (cursor.take('#const')) {
        const name = cursor.match(IDENTIFIER);
        if (name === undefined) throw cursor.unexpected('a name');
        if (this.terms.constants.has(name))
          throw cursor.error(`the constant ${quoted(name)} is defined twice`);
        cursor.expect('=');
        this.terms.constants.set(name, this.terms.term());
        cursor.expect('.');
      } else if (!cursor.match(WEAK_CONSTRAINT)) this.tokensOfStatement();
    }
    cursor.moveTo(0);
  }

  private addPlain({ name, arity, bounds, end }: PlainFact): void {
    const { cursor, elements } = this;
    const cells = this.cellsFor(name, arity, 1, cursor.at);
    for (let at = 0; at < 2 * arity; at += 2)
      cells.push(elements.addSlice(cursor.text, bounds[at], bounds[at + 1]));
    cursor.moveTo(end);
  }

  private statement(): void {
    const { cursor } = this;
    const start = cursor.at;
    const directive = cursor.peek(SOUFFLE_DIRECTIVE) ?? cursor.peek(ASP_DIRECTIVE);
    if (directive !== undefined && REFUSED_DIRECTIVES.test(directive)) {
      throw cursor.error(`${directive} cannot be followed here`, 'put all the facts into this file');
    }
    if (directive?.startsWith('.')) return this.souffleDirective(directive);
    if (cursor.match(WEAK_CONSTRAINT)) return this.skip(start);
    const tokens = this.tokensOfStatement();
    if (directive === '#const') return;
    const next = cursor.at;
    cursor.moveTo(start);
    const isRule = tokens.some((token) => NECKS.includes(token) || token === '{');
    if (directive !== undefined) this.directive([directive, ...tokens.slice(2)], start);
    else if (cursor.peek(CONSTRAINT_OR_QUERY)) this.directive(tokens.slice(1), start);
    else if (isRule) this.rule(tokens, start);
    else return this.fact();
    cursor.moveTo(next);
  }

  private fact(): void {
    const { cursor } = this;
    const start = cursor.at;
    // In ASP, `-p(a)` is a fact of another relation than `p(a)`.
    const sign = cursor.take('-') ? '-' : '';
    const name = cursor.sees("'") ? this.terms.quotedName() : cursor.match(IDENTIFIER);
    if (name === undefined) throw cursor.unexpected('a fact such as "edge(a, b)."');
    const alternatives = cursor.sees('(') ? this.terms.factArguments() : [];
    cursor.expect('.', 'each fact ends with a full stop');
    for (const positions of alternatives) this.add(canonicalName(sign + name), positions, start);
  }

  private add(name: string, positions: Arguments, start: number): void {
    if (positions.length === 0) return;
    const { elements } = this;
    const cells = this.cellsFor(name, positions.length, tupleCount(positions), start);
    forEachTuple(positions, (tuple) => {
      this.context.budget.tick();
      for (const value of tuple)
        cells.push(typeof value === 'number' ? elements.addInteger(value) : elements.add(value));
    });
  }

  private cellsFor(name: string, arity: number, tuples: number, start: number): CellList {
    checkCellCount((this.cellCount += arity * tuples));
    const table = this.declare(name);
    table.arity ||= arity;
    if (table.arity !== arity) {
      this.fault(
        name,
        `this fact has ${counted(arity, 'argument')}, but the first of ${quoted(name)} has ${table.arity}`,
        start,
      );
    }
    return table.cells;
  }

  private declare(name: string): { arity: number; cells: CellList } {
    let table = this.tables.get(name);
    if (!table) this.tables.set(name, (table = { arity: 0, cells: new CellList() }));
    return table;
  }

  private fault(name: string, message: string, start: number, hint?: string): void {
    if (!this.faults.has(name))
      this.faults.set(name, faultyRelation(this.cursor.error(message, hint, start)));
  }

  /** A rule could add tuples to the relations in its head, so these can no longer be read. */
  private rule(tokens: readonly string[], start: number): void {
    let depth = 0;
    let inCondition = false;
    for (const [at, token] of tokens.entries()) {
      if (NECKS.includes(token)) break;
      if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
      else if (depth > 0) continue;
      else if (token === ':' || token === ';' || token === '|') inCondition = token === ':';
      else if (!inCondition && tokens[at + 1] === '(') {
        if (tokens[at - 1] === ')')
          throw this.cursor.error('a full stop is missing after this fact', undefined, start);
        const hint = 'write out the facts that it derives; for a symmetric relation, use --undirected';
        this.fault(
          canonicalName(token),
          `${quoted(token)} is defined by a rule, and only facts are read`,
          start,
          hint,
        );
      }
    }
    this.skip(start);
  }

  /** `:- dynamic edge/2.` and `#defined edge/2.` declare a relation that may have no facts. */
  private directive(tokens: readonly string[], start: number): void {
    if (LOADING_GOAL.test(tokens[0] ?? '')) {
      throw this.cursor.error(
        'this directive changes the facts, and cannot be followed here',
        undefined,
        start,
      );
    }
    if (!DECLARING_GOAL.test(tokens[0] ?? '')) return this.skip(start);
    for (const [at, token] of tokens.entries()) if (tokens[at + 1] === '/') this.declare(token);
  }

  /** Soufflé's directives have no full stop. A declaration ends with its bracket, and any other with its line. */
  private souffleDirective(directive: string): void {
    const { cursor } = this;
    const start = cursor.at;
    cursor.take(directive);
    const name = directive === '.decl' ? cursor.match(IDENTIFIER) : undefined;
    if (name === undefined) {
      this.skip(start);
      return cursor.moveTo(lineEnd(cursor.text, start));
    }
    this.declare(name);
    if (!cursor.match(ATTRIBUTES)) throw cursor.unexpected('the attributes in brackets');
    while (cursor.match(RELATION_QUALIFIER));
  }

  private skip(start: number): void {
    if (this.skipped++ === 0) this.firstSkipped = start;
  }

  /** Steps past the next full stop. Quoted text is the token `"`, unless it names a relation. */
  private tokensOfStatement(): string[] {
    const { cursor } = this;
    const tokens: string[] = [];
    while (!cursor.done) {
      if (cursor.sees('"') || cursor.sees("'")) {
        const name = this.terms.quotedName();
        tokens.push(cursor.sees('(') ? name : '"');
        continue;
      }
      const token = cursor.match(STATEMENT_TOKEN)!;
      if (token === '.') break;
      tokens.push(token);
    }
    return tokens;
  }
}
