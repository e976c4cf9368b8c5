// What an editor needs to colour a program.
export { BUILT_INS } from '../core/sugar.js';
export { KEYWORDS, type Token, tokenize } from '../syntax/lexer.js';
