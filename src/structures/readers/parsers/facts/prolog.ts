// Ground facts as SWI-Prolog reads them. Of rules and directives, no more is parsed than tells what they define.
import type { InputError } from '../../../../support/errors.js';
import { canonicalName } from '../../../elements.js';
import type { FoundStructure, ReaderContext } from '../../../found.js';
import { Cursor, nestedCommentEnd, type CommentSyntax } from '../cursor.js';
import { changesFactsError, FactStore, variableError } from './fact-store.js';
import { PlainFact } from './plain-fact.js';
import { elementName, TermReader, type Term } from './prolog-terms.js';
import { tokensOfClause, type Token } from './prolog-tokens.js';

const COMMENTS: CommentSyntax = {
  line: ['%'],
  // Other systems end a comment at its first "*/", and so does this where nesting leaves it open.
  block: [['/*', '*/', (text, start) => nestedCommentEnd(text, start, /\/\*|\*\//g)]],
};
const NECKS = [':-', '-->', '=>'];
const CHANGING_GOAL = /^(consult|ensure_loaded|load_files|include|assert[az]?|retract(all)?|abolish|if)$/;
const DECLARING_GOAL = /^(dynamic|discontiguous|multifile)$/;

export function readProlog(context: ReaderContext): FoundStructure {
  return new PrologReader(context).read();
}

class PrologReader {
  private readonly cursor: Cursor;
  private readonly terms: TermReader;
  private readonly store: FactStore;
  private readonly ruleHeads = new Set<string>();
  /** By relation, the first fact with a variable. Beside rules it is one of them, and else likely a slip. */
  private readonly openFacts = new Map<string, InputError>();

  constructor(private readonly context: ReaderContext) {
    this.cursor = new Cursor(context, COMMENTS);
    this.terms = new TermReader(this.cursor);
    this.store = new FactStore(context, this.cursor);
  }

  read(): FoundStructure {
    const { cursor, store } = this;
    const plain = new PlainFact(this.context.text);
    while (!cursor.done) {
      if (plain.scan(cursor.at)) store.addPlain(plain);
      else {
        const tokens = tokensOfClause(cursor);
        if (tokens.length === 1 && tokens[0].text === 'end_of_file') break;
        if (tokens.length > 0) this.clause(tokens);
      }
    }
    for (const [name, error] of this.openFacts) if (!this.ruleHeads.has(name)) throw error;
    return store.structure();
  }

  private clause(tokens: readonly Token[]): void {
    const { store, cursor } = this;
    const [{ start, kind, text }] = tokens;
    if (kind === 'name' && (text === ':-' || text === '?-')) return this.directive(tokens.slice(1), start);
    if (text === '#') throw cursor.error('this directive is not Prolog', '--format asp reads it', start);
    let depth = 0;
    const neck = tokens.findIndex((token) => {
      if (token.kind === 'punctuation')
        depth += Number('([{'.includes(token.text)) - Number(')]}'.includes(token.text));
      return depth === 0 && token.kind === 'name' && NECKS.includes(token.text);
    });
    let head = this.terms.read(neck < 0 ? tokens : tokens.slice(0, neck));
    let isRule = neck >= 0;
    // A rule may stand in brackets or have a guard, and any head may name its module.
    for (; head.args?.length === 2; head = head.args[Number(head.name === ':')]) {
      if (NECKS.includes(head.name!)) isRule = true;
      else if (head.name !== ':' && !(isRule && head.name === ',')) break;
    }
    if (head.name === undefined || /^[,;|]$/.test(head.name))
      throw cursor.error('expected a fact such as "edge(a, b)."', undefined, start);
    if (head.name === 'term_expansion') throw changesFactsError(cursor, start);
    const name = canonicalName(head.name);
    const variable = tokens.find((token) => token.kind === 'variable');
    if (isRule) {
      this.ruleHeads.add(name);
      store.defineByRule(name, start);
    } else if (!variable) return this.add(name, head.args ?? [], start);
    else if (!this.openFacts.has(name))
      this.openFacts.set(name, variableError(cursor, variable.text, variable.start));
    store.skip(start);
  }

  private add(name: string, args: readonly Term[], start: number): void {
    if (args.length === 0) return;
    const cells = this.store.cellsFor(name, args.length, 1, start);
    for (const term of args) cells.push(this.store.elements.add(elementName(term)));
  }

  private directive(tokens: readonly Token[], start: number): void {
    const goal = tokens[0]?.text ?? '';
    if (
      goal === '[' ||
      tokens.some(({ text }, at) => CHANGING_GOAL.test(text) && tokens[at + 1]?.text === '(')
    )
      throw changesFactsError(this.cursor, start);
    if (DECLARING_GOAL.test(goal)) {
      for (const [at, { text }] of tokens.entries())
        if (tokens[at + 1]?.text === '/') this.store.declare(canonicalName(text));
      return;
    }
    if (goal === 'op') {
      const [priority, type, ...names] = tokens.slice(1).filter(({ kind }) => kind !== 'punctuation');
      if (priority?.kind === 'number')
        for (const { text } of names) this.terms.define(Number(priority.text), type.text, text);
    }
    this.store.skip(start);
  }
}
