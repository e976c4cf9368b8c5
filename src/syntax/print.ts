import type { Expression, Operator, OperandSyntax } from './tree.js';

/** From loosest to tightest. */
const LEVELS = { or: 0, seq: 1, and: 2, since: 3, prefix: 4, postfix: 5, primary: 6 };

type Precedence = keyof typeof LEVELS;

/** Text, or an operand and the loosest level that can stand there without parentheses. */
type Piece = string | readonly [Expression, Precedence];

/** The level of each operator and its text, with the level of each operand in its place. */
const LAYOUTS: Record<Operator, [Precedence, ...(string | [Precedence])[]]> = {
  or: ['or', ['or'], ' or ', ['seq']],
  seq: ['seq', ['seq'], ' ; ', ['and']],
  and: ['and', ['and'], ' and ', ['since']],
  since: ['since', ['prefix'], ' since ', ['prefix']],
  not: ['prefix', '~', ['prefix']],
  antiImage: ['prefix', '↶', ['prefix']],
  diamond: ['prefix', '|', ['or'], '> ', ['prefix']],
  box: ['prefix', '|', ['or'], '] ', ['prefix']],
  backDiamond: ['prefix', '<', ['or'], '| ', ['prefix']],
  backBox: ['prefix', '[', ['or'], '| ', ['prefix']],
  iterate: ['postfix', ['postfix'], '^'],
  converse: ['postfix', ['postfix'], '^-'],
  test: ['postfix', ['postfix'], '?'],
  select: ['primary', 'sel[', ['or'], '](', ['or'], ')'],
  if: ['primary', 'if ', ['or'], ' then ', ['or'], ' end'],
  ifElse: ['primary', 'if ', ['or'], ' then ', ['or'], ' else ', ['or'], ' end'],
  while: ['primary', 'while ', ['or'], ' do ', ['or'], ' end'],
  repeat: ['primary', 'repeat ', ['or'], ' until ', ['or'], ' end'],
};

/** Text that parses back to `root`, on one line. Past `maxLength` it is cut off with `…`. */
export function printExpression(root: Expression, maxLength = Infinity): string {
  let text = '';
  for (const open: Piece[] = [[root, 'or']]; open.length > 0 && text.length <= maxLength;) {
    const piece = open.pop()!;
    if (typeof piece === 'string') text += piece;
    else {
      const [expression, loosest] = piece;
      const [level, pieces] = layout(expression);
      // `~X = Y` and `X = Y^` would parse back, but mislead a reader.
      const bracketed =
        LEVELS[level] < LEVELS[loosest] || ('left' in expression && LEVELS[loosest] >= LEVELS.prefix);
      for (const part of (bracketed ? ['(', ...pieces, ')'] : pieces).toReversed()) open.push(part);
    }
  }
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

function layout(expression: Expression): [Precedence, Piece[]] {
  const { operands } = expression;
  switch (expression.kind) {
    case 'use': {
      const list = operands.flatMap((operand, i): Piece[] => [i === 0 ? '(' : ', ', [operand, 'or']]);
      return ['primary', operands.length > 0 ? [expression.name, ...list, ')'] : [expression.name]];
    }
    case 'equal':
    case 'unequal': {
      const sign = expression.kind === 'equal' ? '=' : '!=';
      return ['primary', [`${sideText(expression.left)} ${sign} ${sideText(expression.right)}`]];
    }
    case 'local': {
      const locals = expression.locals.map(({ name, arity }) => name.text + (arity ? `/${arity.text}` : ''));
      return ['primary', [`local ${locals.join(', ')} in `, [operands[0], 'or'], ' end']];
    }
    case 'power':
      return ['postfix', [[operands[0], 'postfix'], `^${expression.exponent}`]];
    default: {
      const [level, ...parts] = LAYOUTS[expression.kind];
      let next = 0;
      return [level, parts.map((part) => (typeof part === 'string' ? part : [operands[next++], part[0]]))];
    }
  }
}

function sideText({ relation, now }: OperandSyntax): string {
  return now ? `now ${relation.text}` : relation.text;
}
