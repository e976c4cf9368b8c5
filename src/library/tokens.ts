// What an editor needs to colour a program.
export { isChange } from '../core/rules/private-names.js';
export { BUILT_INS } from '../core/sugar.js';
export { CONTEXTUAL_KEYWORDS } from '../syntax/contextual-keywords.js';
export { KEYWORDS, type Token, tokenize } from '../syntax/lexer.js';
