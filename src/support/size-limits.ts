// The stated limits on input. Past one, the input is refused at once, before it can exhaust time or memory.

/** Bytes in one program file, and characters in a program given as text. */
export const MAX_PROGRAM_BYTES = 16_000_000;

/** Names, keywords and signs in one program. */
export const MAX_TOKENS = 4_000_000;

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
