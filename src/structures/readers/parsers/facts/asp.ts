// Ground facts as clingo and Soufflé read them. What is an error there, but has one plain meaning, is read too.
import { quoted } from '../../../../support/wording.js';
import { canonicalName } from '../../../elements.js';
import type { FoundStructure, ReaderContext } from '../../../found.js';
import { Cursor, lineEnd, nestedCommentEnd, type CommentSyntax } from '../cursor.js';
import {
  ASP_OPERATORS,
  ArgumentReader,
  DATALOG_OPERATORS,
  forEachTuple,
  IDENTIFIER,
  tupleCount,
  type Arguments,
  type Operators,
} from './asp-terms.js';
import { changesFactsError, FactStore } from './fact-store.js';
import { PlainFact } from './plain-fact.js';

const STATEMENT_TOKEN = /[\p{L}_][\p{L}\p{M}\p{N}_']*|\d+(?:\.\d+)?|\.\.|:-|<-|-->|[^]/uy;
const NECKS = [':-', '<-', '-->'];
const SOUFFLE_DIRECTIVE = /\.[a-z]+/y;
const ATTRIBUTES = /\([^()]*\)/y;
const RELATION_QUALIFIER = /(?:btree|brie|inline|magic|output)\b(?!\s*\()/y;
const ASP_DIRECTIVE = /#[a-z]+/y;
const CONSTRAINT_OR_QUERY = /:-|:~|\?-/y;
/** What follows the full stop of a weak constraint, a heuristic or a constant. */
const ANNOTATION = /\[[^\]]*\]/y;
const LINE_COMMENTS = ['%', '//', '# ', '#\n', '##'];
const C_COMMENT = ['/*', '*/'] as const;
/** Directives that bring facts from elsewhere, or decide which facts hold. */
const REFUSED_DIRECTIVES =
  /^(#(include|external|script|if|ifdef|ifndef|define)|\.(input|include|comp|init))$/;
const LOADING_GOAL = /^(\[|consult|ensure_loaded|include|assert[az]?|retract(all)?|if)$/;
const DECLARING_GOAL = /^(dynamic|discontiguous|multifile|#defined)$/;

export function readAsp(context: ReaderContext): FoundStructure {
  // Inside a block, `%` hides the rest of its line from clingo. With no `*%` at all, `%*` is a ruler of stars.
  const endOf = (text: string, start: number): number => nestedCommentEnd(text, start, /%\*|\*%|%.*/g);
  const block = context.text.includes('*%') ? [['%*', '*%', endOf] as const] : [];
  const comments = { line: LINE_COMMENTS, block: [C_COMMENT, ...block], operator: '//' };
  return new FactReader(context, comments, ASP_OPERATORS).read();
}

export function readDatalog(context: ReaderContext): FoundStructure {
  // In Soufflé, `%` is the remainder. In other Datalogs it starts a comment.
  const operator = context.text.includes('.decl') ? '%' : undefined;
  return new FactReader(
    context,
    { line: LINE_COMMENTS, block: [C_COMMENT], operator },
    DATALOG_OPERATORS,
  ).read();
}

class FactReader {
  private readonly cursor: Cursor;
  private readonly terms: ArgumentReader;
  private readonly store: FactStore;
  /** clingo grounds only the part `base` of a program, unless a script asks for more. */
  private isInBase = true;

  constructor(
    private readonly context: ReaderContext,
    comments: CommentSyntax,
    operators: Operators,
  ) {
    this.cursor = new Cursor(context, comments);
    this.terms = new ArgumentReader(this.cursor, context, operators);
    this.store = new FactStore(context, this.cursor);
  }

  read(): FoundStructure {
    const { cursor, store } = this;
    const { text } = this.context;
    if (text.includes('#const')) this.findConstants();
    const plain = new PlainFact(text, this.terms.constants);
    while (!cursor.done) {
      if (this.isInBase && plain.scan(cursor.at)) store.addPlain(plain);
      else this.statement();
    }
    return store.structure();
  }

  /** A constant holds in the whole file, also above its definition. */
  private findConstants(): void {
    const { cursor } = this;
    while (!cursor.done) {
      if (cursor.take('#const')) {
        const name = cursor.match(IDENTIFIER);
        if (name === undefined) throw cursor.unexpected('a name');
        if (this.terms.constants.has(name))
          throw cursor.error(`the constant ${quoted(name)} is defined twice`);
        cursor.expect('=');
        this.terms.constants.set(name, cursor.at);
      }
      this.tokensOfStatement();
      cursor.match(ANNOTATION);
    }
    cursor.moveTo(0);
  }

  private statement(): void {
    const { cursor } = this;
    const start = cursor.at;
    const directive = cursor.peek(SOUFFLE_DIRECTIVE) ?? cursor.peek(ASP_DIRECTIVE);
    if (directive !== undefined && REFUSED_DIRECTIVES.test(directive)) {
      throw cursor.error(`${directive} cannot be followed here`, 'put all the facts into this file');
    }
    if (directive?.startsWith('.')) return this.souffleDirective(directive);
    const tokens = this.tokensOfStatement();
    if (directive === '#program') this.isInBase = tokens.slice(2).join('').replace('()', '') === 'base';
    if (directive === '#const' || directive === '#program') return;
    if (!this.isInBase) return this.store.skip(start);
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
    const { elements } = this.store;
    const cells = this.store.cellsFor(name, positions.length, tupleCount(positions), start);
    forEachTuple(positions, (tuple) => {
      this.context.budget.tick();
      for (const value of tuple)
        cells.push(typeof value === 'number' ? elements.addInteger(value) : elements.add(value));
    });
  }

  /** Finds the relations in the head, which may be a choice or a disjunction. */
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
        this.store.defineByRule(canonicalName(token), start);
      }
    }
    this.store.skip(start);
  }

  /** `:- dynamic edge/2.` and `#defined edge/2.` declare a relation that may have no facts. */
  private directive(tokens: readonly string[], start: number): void {
    if (LOADING_GOAL.test(tokens[0] ?? '')) throw changesFactsError(this.cursor, start);
    if (!DECLARING_GOAL.test(tokens[0] ?? '')) return this.store.skip(start);
    for (const [at, token] of tokens.entries()) if (tokens[at + 1] === '/') this.store.declare(token);
  }

  /** Soufflé's directives have no full stop. A declaration ends with its bracket, and any other with its line. */
  private souffleDirective(directive: string): void {
    const { cursor } = this;
    const start = cursor.at;
    cursor.take(directive);
    const name = directive === '.decl' ? cursor.match(IDENTIFIER) : undefined;
    if (name === undefined) {
      this.store.skip(start);
      return cursor.moveTo(lineEnd(cursor.text, start));
    }
    this.store.declare(name);
    if (!cursor.match(ATTRIBUTES)) throw cursor.unexpected('the attributes in brackets');
    while (cursor.match(RELATION_QUALIFIER));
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
    if (tokens[0] === '#' || tokens[0] === ':') cursor.match(ANNOTATION);
    return tokens;
  }
}
