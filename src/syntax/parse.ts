import { EarleyParser, sourceOf } from './earley.js';
import compiled from './grammar.generated.js';
import { syntaxError } from './syntax-error.js';
import { TokenReader } from './token-reader.js';
import type { Declaration, Expression } from './tree.js';

const PARSER = new EarleyParser(compiled.ParserRules);

export function parseDeclarations(text: string, file?: string): Declaration[] {
  return parse('file', text, file) as Declaration[];
}

export function parseExpression(text: string): Expression {
  return parse('loneTerm', text) as Expression;
}

function parse(start: string, text: string, file?: string): unknown {
  const tokens = new TokenReader(sourceOf(text, file, 'program'));
  return PARSER.parse(start, tokens, (token, expected) => syntaxError(token, expected, tokens));
}
