import type { Input } from '../core/vocabulary.js';

export const BLANK = '_';
export const SEPARATOR = '|';

/** The symbols that a tape can start with. */
export const INPUT_SYMBOLS: readonly string[] = ['0', '1', SEPARATOR, BLANK];

export interface TuringInstruction {
  readonly state: string;
  readonly writes: string;
  /** Left, right or stay. */
  readonly moves: 'L' | 'R' | 'S';
}

/**
 * A deterministic machine with one tape. The tape starts with a 1 for each element, and then for each input a bit
 * for each tuple, in lexicographic order. A separator ends each of these blocks.
 */
export interface TuringMachine {
  readonly inputs: readonly Input[];
  /** How many digits the address of a cell has. */
  readonly exponent: number;
  readonly start: string;
  readonly accepting: readonly string[];
  /** For every state, and then each symbol that it can read. Where there is no instruction, the machine halts. */
  readonly instructions: ReadonlyMap<string, ReadonlyMap<string, TuringInstruction>>;
}

/**
 * The least exponent at which the encoding fits on the tape for every domain size. A block of the greatest arity
 * can fill nearly all of a tape of that exponent, so two such blocks need one more.
 */
export function leastExponent(inputs: readonly Input[]): number {
  const arities = [1, ...inputs.map(({ arity }) => arity)].sort((one, other) => other - one);
  return arities[0] === arities[1] ? arities[0] + 1 : arities[0];
}

/** How many labels join the elements as digits, so that the encoding and a blank fit even if the domain is tiny. */
export function extraDigits(inputs: readonly Input[]): number {
  return inputs.length + 2;
}
