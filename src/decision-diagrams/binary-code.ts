/**
 * The binary encoding of a finite domain: a code takes `bits` neighbouring variables, with its highest bit nearest
 * the root. So one code, and any interval of codes, has a diagram of O(`bits`) nodes.
 */
import { type Bdd, FALSE, TRUE } from './bdd.js';

/** How many bits the codes from 0 to `greatest` need. */
export function bitsFor(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

/** The value that `code` gives to the variable at `offset` from the first. */
export function codeBit(code: number, bits: number, offset: number): boolean {
  return ((code >> (bits - 1 - offset)) & 1) === 1;
}

/** True where the variables from `first` on spell `code`. */
export function codeDiagram(bdd: Bdd, code: number, bits: number, first: number): number {
  let f = TRUE;
  for (let offset = bits - 1; offset >= 0; offset--) {
    f = codeBit(code, bits, offset) ? bdd.node(first + offset, FALSE, f) : bdd.node(first + offset, f, FALSE);
  }
  return f;
}
