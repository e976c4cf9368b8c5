import * as limits from '../../src/support/size-limits.js';

/** One stated limit, and how to make an input of any size for it. */
export interface LimitCase {
  readonly name: string;
  /** A size just under the limit, and one far over it. */
  readonly under: number;
  readonly over: number;
  /** Reads the file `input`, and perhaps `pick.dldl`. */
  readonly command: string;
  readonly input: (size: number) => string;
  /** Just under, it takes seconds or gigabytes. */
  readonly heavy?: boolean;
  /** Far over, the file is this long, but past its text it is a hole that takes no room. */
  readonly overBytes?: number;
}

export const PICK = 'input E/2\nmodule Pick { X(x) <- }\nmodule Edge { X(x) <- E(x, _) }';

const main = (term: string) => `action a, b\ndef main := ${term}\n`;
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');
const machine = (exponent: number, states: number) =>
  `input U/1\nexponent ${exponent}\nstart q0\naccept q${states - 1}\n${lines(states - 1, (at) => `q${at} 1 -> q${at + 1} 1 R`)}`;

export const LIMIT_CASES: readonly LimitCase[] = [
  {
    name: 'bytes in a program',
    under: limits.MAX_PROGRAM_BYTES,
    over: 2 * limits.MAX_PROGRAM_BYTES,
    command: 'check input',
    input: (size) => `${main('a')}#`.padEnd(size, 'x'),
  },
  {
    name: 'names and signs in a program',
    under: limits.MAX_TOKENS - 10,
    over: 3 * limits.MAX_TOKENS,
    command: 'check input',
    input: (size) => main(`${'a;'.repeat(size / 2)}a`),
    heavy: true,
  },
  {
    name: 'characters in a name',
    under: limits.MAX_NAME_LENGTH,
    over: 100 * limits.MAX_NAME_LENGTH,
    command: 'render input',
    input: (size) => `action ${'x'.repeat(size)} def main := ${'x'.repeat(size)}`,
  },
  {
    name: 'nesting of a term',
    under: limits.MAX_NESTING - 2,
    over: 10 * limits.MAX_NESTING,
    command: 'compile input --stats',
    input: (size) => main(`${'(a ; '.repeat(size)}a${')'.repeat(size)}`),
    heavy: true,
  },
  {
    name: 'size after macros, as doublings',
    under: Math.floor(Math.log2(limits.MAX_TERM_SIZE / 12)),
    over: 100,
    command: 'check input',
    input: (size) =>
      `def D0(x) := x\n${lines(size, (at) => `def D${at + 1}(x) := D${at}(x or a) or D${at}(x or b)`)}\n${main(`D${size}(a)`)}`,
    heavy: true,
  },
  {
    name: 'steps in sequence',
    under: limits.MAX_CHAIN_LENGTH,
    over: 1000 * limits.MAX_CHAIN_LENGTH,
    command: 'compile input --stage 2afa --stats',
    input: (size) => main(`(a^1000)^${size / 1000}`),
    heavy: true,
  },
  {
    name: 'bytes in a structure',
    under: limits.MAX_DATA_BYTES,
    over: 100,
    overBytes: 10 * limits.MAX_DATA_BYTES,
    command: 'run pick.dldl -t Pick input',
    input: (size) => '{"domain": 1}'.padEnd(size),
    heavy: true,
  },
  {
    name: 'elements in a structure',
    under: limits.MAX_DOMAIN_SIZE,
    over: 1e6 * limits.MAX_DOMAIN_SIZE,
    command: 'run pick.dldl -t Pick input',
    input: (size) => `{"domain": ${size}}`,
    heavy: true,
  },
  {
    name: 'entries in a structure',
    under: limits.MAX_STRUCTURE_CELLS,
    over: 100 * limits.MAX_STRUCTURE_CELLS,
    command: 'run pick.dldl -t Edge input --format facts',
    input: (size) => `e(1..5000, 1..${size / 2 / 5000}).`,
    heavy: true,
  },
  {
    name: 'cells in a row',
    under: 20_000,
    over: 2_000_000,
    command: 'run pick.dldl -t Edge input --format csv --no-header',
    input: (size) => `${'1,'.repeat(size - 1)}1\n`,
  },
  {
    name: 'nesting in a structure',
    under: limits.MAX_STRUCTURE_NESTING - 1,
    over: 100 * limits.MAX_STRUCTURE_NESTING,
    command: 'run pick.dldl -t Edge input --format dot',
    input: (size) => `digraph { ${'{'.repeat(size)} a -> b ${'}'.repeat(size)} }`,
  },
  {
    name: 'states of a machine',
    under: limits.MAX_MACHINE_NAMES,
    over: 10 * limits.MAX_MACHINE_NAMES,
    command: 'from-turing input',
    input: (size) => machine(2, size),
  },
  {
    name: 'exponent of a machine',
    under: limits.MAX_EXPONENT,
    over: 1000 * limits.MAX_EXPONENT,
    command: 'from-turing input',
    input: (size) => machine(size, 2),
  },
];

/** A refusal names the limit in its first line. */
export const REFUSAL = /^.*error: (?!internal).*(limit|at most|more than|from 1 to)/;
