// Hints for those who write LTL or dynamic logic where a term is expected.

const AS_FORMULA = 'an LTLf formula is read from a .ltlf file, or with --ltlf';

const PREFIX_OPERATORS = new Map([
  ['F', "'F p' is written 'p or E(p)', as E looks only at later positions"],
  ['G', "'G p' is written 'p and G(p)', as G looks only at later positions"],
  ['X', "'X p' is written 'next(p)'"],
  ['WX', "'WX p' is written '|any] p'"],
  ['Y', "'Y p' is written 'prev(p)'"],
  ['O', "'O p' is written 'p or BE(p)'"],
  ['H', "'H p' is written 'p and BG(p)'"],
]);

const INFIX_OPERATORS = new Map([
  ['U', "'p U q' is written '|while p and ~q do any end> q'"],
  ['W', "'p W q' is written '|while p and ~q do any end] q'"],
  ['R', "'p R q' is written '|while q and ~p do any end] q'"],
  ['M', "'p M q' is written '|while q and ~p do any end> q'"],
  ['S', "'p S q' is written 'p since q'"],
  ['->', "an implication is written '~p or q'"],
  ['<->', "an equivalence is written '(p and q) or (~p and ~q)'"],
]);

export function prefixHint(operator: string): string | undefined {
  return withFormulaHint(PREFIX_OPERATORS.get(operator));
}

export function infixHint(operator: string): string | undefined {
  return withFormulaHint(INFIX_OPERATORS.get(operator));
}

/** For `<a>p` and `[a]p`. */
export function modalityHint(opening: string, closing: string): string | undefined {
  if (!['<>', '[]'].includes(opening + closing)) return undefined;
  return `'${opening}a${closing}p' is written '|a${closing} p'; '${opening}a| p' looks backwards`;
}

function withFormulaHint(hint: string | undefined): string | undefined {
  return hint && `${hint}; ${AS_FORMULA}`;
}
