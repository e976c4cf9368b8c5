/**
 * Earley's parser (1970), by nearley, with one token of look-ahead.
 * Invariant: a column of the chart has the rules that are under way there, from which a syntax error is worded.
 * Cost: linear in the tokens for as long as a column has a bounded number of rules.
 */
import nearley from 'nearley';
import { InputError } from '../support/errors.js';
import { MAX_PROGRAM_BYTES } from '../support/size-limits.js';
import compiled from './grammar.generated.js';
import type { Token } from './lexer.js';
import type { Source } from './source.js';
import { syntaxError } from './syntax-error.js';
import { TokenReader } from './token-reader.js';
import type { Declaration, Expression } from './tree.js';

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

export function parseDeclarations(text: string, file?: string): Declaration[] {
  return parse('file', text, file) as Declaration[];
}

export function parseExpression(text: string): Expression {
  return parse('loneTerm', text) as Expression;
}

function parse(start: string, text: string, file?: string): unknown {
  if (text.length > MAX_PROGRAM_BYTES) {
    const limit = MAX_PROGRAM_BYTES.toLocaleString('en');
    throw new InputError(`the program is longer than the limit of ${limit} characters`, { file });
  }
  const source: Source = { text: text.replace(/^\ufeff/, ''), file };
  const tokens = new TokenReader(source);
  const grammar = Object.assign(new nearley.Grammar(RULES), {
    start,
    byName: rulesStartingWith(tokens.upcoming.type),
  });
  const next = (): Token | undefined => {
    const token = tokens.read();
    // Nearley predicts every rule of a nonterminal. Showing it only those that fit the next token halves its work.
    grammar.byName = rulesStartingWith(tokens.upcoming.type);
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
    throw syntaxError(token, chart.current === 0 ? new Set([start]) : expectedSymbols(chart), tokens);
  };
  return parser.feed('').results[0];
}

/** What the rules under way could have gone on with. */
function expectedSymbols({ table, current }: Chart): Set<string> {
  const underWay = table[current].states.filter(({ rule, dot }) => dot > 0 && dot < rule.symbols.length);
  return new Set(underWay.map(({ rule, dot }) => symbolName(rule.symbols[dot])));
}

function symbolName(symbol: GrammarSymbol): string {
  return typeof symbol === 'string' ? symbol : (symbol.type ?? symbol.literal!);
}

const RULES = compiled.ParserRules.map(
  ({ name, symbols, postprocess }) => new nearley.Rule(name, symbols, postprocess),
);
const rulesByFirstToken = new Map<string, RulesByName>();

function rulesStartingWith(tokenType: string): RulesByName {
  let byName = rulesByFirstToken.get(tokenType);
  if (byName) return byName;
  const rules = new Set(
    RULES.filter(({ symbols: [first] }) => typeof first !== 'string' && symbolName(first) === tokenType),
  );
  byName = {};
  for (const rule of rules) {
    (byName[rule.name] ??= []).push(rule);
    for (const outer of RULES) if (outer.symbols[0] === rule.name) rules.add(outer);
  }
  rulesByFirstToken.set(tokenType, byName);
  return byName;
}
