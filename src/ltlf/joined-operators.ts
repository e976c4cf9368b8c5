// Spot writes `G F a` as `GFa`, and so reads `Grant` as `G rant`. The rest of a formula tells which is meant.
import type { Diagnostic } from '../support/errors.js';
import { MAX_TOKENS } from '../support/size-limits.js';
import type { Token } from '../syntax/lexer.js';
import { pastLimit, placeOf } from '../syntax/source.js';
import { tokenOf } from './lexer.js';

/** As in Spot, `F1` is an atom. */
const JOINED = /^([FGX]+)($|[A-Za-z].*)$/;
const PLAIN_OPERAND = /^([a-z][\d_]*|true|false|last|)$/i;

/** Takes words such as `GFa` apart, and joins `X` and `[!]`. Where a word could be read both ways, it warns. */
export function separateOperators(tokens: readonly Token[], warnings: Diagnostic[]): Token[] {
  const partsOf = ({ type, text, start, end }: Token): RegExpExecArray | null =>
    type === 'atom' && end - start === text.length ? JOINED.exec(text) : null;
  const atoms = new Set(tokens.filter((it) => it.type === 'atom' && !partsOf(it)).map(({ text }) => text));
  const isLowerCase = atoms.size > 0 && [...atoms].every((name) => !/^[A-Z]/.test(name));
  const warned = new Set<string>();

  const comesApart = (token: Token, operators: string, operand: string): boolean => {
    if (PLAIN_OPERAND.test(operand) || atoms.has(operand) || /^[FGX]{2,}[a-z]/.test(token.text)) return true;
    const apart = isLowerCase && /^[a-z]/.test(operand) && !atoms.has(token.text);
    if (warned.has(token.text)) return apart;
    warned.add(token.text);
    const spaced = [...operators, operand].join(' ');
    warnings.push({
      message: apart
        ? `'${token.text}' is read as '${spaced}', as Spot reads it`
        : `'${token.text}' is read as one atom, but Spot reads it as '${spaced}'`,
      place: placeOf(token),
      hint: `write "${token.text}" in double quotes for the atom, or '${spaced}' for the operator`,
    });
    return apart;
  };

  const separated: Token[] = [];
  for (const token of tokens) {
    const { source, start, end } = token;
    const parts = partsOf(token);
    const previous = separated.at(-1);
    if (parts && comesApart(token, parts[1], parts[2])) {
      [...parts[1], parts[2]].forEach((word, at) => {
        if (word !== '') separated.push(tokenOf(word, 'word', source, start + at));
      });
      if (separated.length > MAX_TOKENS)
        throw pastLimit(token, 'the formula is longer', MAX_TOKENS, 'atoms and signs');
    } else if (token.type === 'strong' && previous?.type === 'unary' && previous.text === 'X') {
      separated[separated.length - 1] = { ...previous, text: 'X[!]', end };
    } else separated.push(token);
  }
  return separated;
}
