import { EarleyParser, sourceOf } from './earley.js';
import compiled from './grammar.generated.js';
import type { Source } from './source.js';
import { syntaxError } from './syntax-error.js';
import { TokenReader } from './token-reader.js';
import type { Declaration, Expression } from './tree.js';

const PARSER = new EarleyParser(compiled.ParserRules);

export function parseFile(
  text: string,
  file?: string,
  isImported = false,
): { source: Source; declarations: Declaration[] } {
  const source = { ...sourceOf(text, file, 'program'), isImported };
  return { source, declarations: parse('file', source) as Declaration[] };
}

export function parseDeclarations(text: string, file?: string): Declaration[] {
  return parseFile(text, file).declarations;
}

export function parseExpression(text: string): Expression {
  return parse('loneTerm', sourceOf(text, undefined, 'program')) as Expression;
}

function parse(start: string, source: Source): unknown {
  const tokens = new TokenReader(source);
  return PARSER.parse(start, tokens, (token, expected) => syntaxError(token, expected, tokens));
}
