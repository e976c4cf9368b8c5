/**
 * Earley's parser (1970), by nearley, with one token of look-ahead. The grammar must have no empty rule.
 * Invariant: a column of the chart has the rules that are under way there, from which a syntax error is worded.
 * Cost: linear in the tokens for as long as a column has a bounded number of rules.
 */
import nearley from 'nearley';
import { InputError } from '../support/errors.js';
import { MAX_PROGRAM_BYTES } from '../support/size-limits.js';
import type { Token } from './lexer.js';
import type { Source } from './source.js';

type RulesByName = Record<string, nearley.Rule[]>;

/** A nonterminal's name, or a token. */
type GrammarSymbol = string | { readonly type?: string; readonly literal?: string };

/** The parts of nearley's parser that its typings leave out. */
interface Chart {
  readonly table: { states: { rule: nearley.Rule; dot: number }[] }[];
  readonly current: number;
  reportError(token: Token): never;
  reportLexerError(error: Error): never;
}

interface Tokens {
  /** The last token is of type `eof`. */
  read(): Token | undefined;
  /** The token that `read` will give next. */
  readonly upcoming: Token;
}

/** `noun` says what the text is. */
export function sourceOf(text: string, file: string | undefined, noun: string): Source {
  if (text.length <= MAX_PROGRAM_BYTES) return { text: text.replace(/^\ufeff/, ''), file };
  const limit = MAX_PROGRAM_BYTES.toLocaleString('en');
  throw new InputError(`the ${noun} is longer than the limit of ${limit} characters`, { file });
}

export class EarleyParser {
  private readonly rules: nearley.Rule[];
  private readonly rulesByFirstToken = new Map<string, RulesByName>();

  constructor(compiled: readonly nearley.ParserRule[]) {
    this.rules = compiled.map(
      ({ name, symbols, postprocess }) => new nearley.Rule(name, symbols, postprocess),
    );
  }

  /** `errorFor` words the error for a token that stands where one of the `expected` symbols should. */
  parse(start: string, tokens: Tokens, errorFor: (token: Token, expected: Set<string>) => Error): unknown {
    const grammar = Object.assign(new nearley.Grammar(this.rules), {
      start,
      byName: this.rulesStartingWith(tokens.upcoming.type),
    });
    const next = (): Token | undefined => {
      const token = tokens.read();
      // Nearley predicts every rule of a nonterminal. Showing it only those that fit the next token halves its work.
      grammar.byName = this.rulesStartingWith(tokens.upcoming.type);
      return token;
    };
    const lexer = { next, reset: () => undefined, save: () => ({}) } as unknown as nearley.Lexer;
    const parser = new nearley.Parser(grammar, { lexer });
    const chart = parser as unknown as Chart;
    // Nearley's own reports are long and slow, and overflow the stack on a deep term.
    chart.reportLexerError = (error) => {
      throw error;
    };
    chart.reportError = (token) => {
      throw errorFor(token, chart.current === 0 ? new Set([start]) : expectedSymbols(chart));
    };
    return parser.feed('').results[0];
  }

  private rulesStartingWith(tokenType: string): RulesByName {
    let byName = this.rulesByFirstToken.get(tokenType);
    if (byName) return byName;
    const rules = new Set(
      this.rules.filter(
        ({ symbols: [first] }) => typeof first !== 'string' && symbolName(first) === tokenType,
      ),
    );
    byName = {};
    for (const rule of rules) {
      (byName[rule.name] ??= []).push(rule);
      for (const outer of this.rules) if (outer.symbols[0] === rule.name) rules.add(outer);
    }
    this.rulesByFirstToken.set(tokenType, byName);
    return byName;
  }
}

/** What the rules under way could have gone on with. */
function expectedSymbols({ table, current }: Chart): Set<string> {
  const underWay = table[current].states.filter(({ rule, dot }) => dot > 0 && dot < rule.symbols.length);
  return new Set(underWay.map(({ rule, dot }) => symbolName(rule.symbols[dot])));
}

function symbolName(symbol: GrammarSymbol): string {
  return typeof symbol === 'string' ? symbol : (symbol.type ?? symbol.literal!);
}
