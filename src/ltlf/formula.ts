import type { Name } from '../syntax/tree.js';

/** `X` is the plain next, which is weak or strong as the whole formula, or the user, decides. */
export type Operator =
  | ('true' | 'false' | 'last')
  | ('!' | '&' | '|' | 'xor' | '->' | '<->')
  | ('X' | 'X[!]' | 'WX' | 'F' | 'G' | 'U' | 'R' | 'W' | 'M')
  | ('Y' | 'WY' | 'O' | 'H' | 'S');

/** A formula as it is written, less its parentheses. */
export interface Formula {
  readonly kind: Operator | 'atom';
  readonly operands: Formula[];
  /** The atom or the operator alone. */
  readonly token: Name;
}

export function named(token: Name): Formula {
  return { kind: 'atom', operands: [], token };
}

export function operation(token: Name, ...operands: Formula[]): Formula {
  return { kind: token.text as Operator, operands, token };
}
