import { type Bdd, FALSE, TRUE } from './bdd.js';

/** Values for just enough variables to make `f` true, false where there is a choice. `f` must not be `FALSE`. */
export function satisfy(bdd: Bdd, f: number): [variable: number, holds: boolean][] {
  const values: [number, boolean][] = [];
  while (f !== TRUE) {
    const holds = bdd.low(f) === FALSE;
    values.push([bdd.variableOf(f), holds]);
    f = holds ? bdd.high(f) : bdd.low(f);
  }
  return values;
}
