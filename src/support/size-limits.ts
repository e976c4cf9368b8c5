// The stated limits on input. Past one, the input is refused at once, before it can exhaust time or memory.

/** Bytes in one program file, and characters in a program given as text. */
export const MAX_PROGRAM_BYTES = 16_000_000;

/** Files that one program imports, directly or not. */
export const MAX_IMPORTED_FILES = 500;

/** Names, keywords and signs in one program. */
export const MAX_TOKENS = 2_000_000;

/** Characters in one name. */
export const MAX_NAME_LENGTH = 10_000;

/** Brackets and operators inside one another, with definitions expanded. A chain of one operator is one level. */
export const MAX_NESTING = 20_000;

/** Operators and names in a term with its definitions expanded. A repeated use of a definition counts once. */
export const MAX_TERM_SIZE = 2_000_000;

/** Steps in sequence with definitions and powers written out, and so also the greatest exponent. */
export const MAX_CHAIN_LENGTH = 1_000_000;

/** Bytes in one structure, path, certificate or automaton file: just under the longest string that JavaScript engines hold. */
export const MAX_DATA_BYTES = 500_000_000;

/** Elements in one structure: just under the most entries that a `Map` holds. */
export const MAX_DOMAIN_SIZE = 16_000_000;

/** Entries in all tuples of one structure, with ranges and subgraphs written out. */
export const MAX_STRUCTURE_CELLS = 100_000_000;

/** DOT subgraphs, or brackets in a fact, inside one another. */
export const MAX_STRUCTURE_NESTING = 2_000;

/** States, symbols and inputs of a Turing machine, each. */
export const MAX_MACHINE_NAMES = 2_000;

/** Digits in the address of a cell of a Turing machine's tape. */
export const MAX_EXPONENT = 16;

/** Of a relation that a program changes. Each column is a register. */
export const MAX_ARITY = 100;

/** Of `not { }` and `count { }` inside one another. */
export const MAX_BODY_NESTING = 100;

/** Of a number that a count is compared with, or divided by. Each unit takes two steps. */
export const MAX_COUNT = 10_000;
