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

/** For each binary operator, how tightly it binds, and the side to which it groups. */
export type Precedence = Readonly<Record<string, readonly [level: number, side: 'left' | 'right']>>;

/** Dijkstra's shunting yard. `chain` has operands, and between them operators that are yet to get theirs. */
export function grouped(chain: readonly Formula[], precedence: Precedence): Formula {
  const waiting: Formula[] = [];
  let operand = chain[0];
  const completeFrom = (level: number): void => {
    while (waiting.length > 0 && precedence[waiting.at(-1)!.kind][0] >= level) {
      waiting.at(-1)!.operands.push(operand);
      operand = waiting.pop()!;
    }
  };
  for (let at = 1; at < chain.length; at += 2) {
    const [level, side] = precedence[chain[at].kind];
    completeFrom(side === 'left' ? level : level + 1);
    chain[at].operands.push(operand);
    waiting.push(chain[at]);
    operand = chain[at + 1];
  }
  completeFrom(0);
  return operand;
}
