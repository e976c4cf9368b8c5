import type { Use } from '../expand.js';
import { isInStd } from '../std.js';

/** The name that `std.dldl` gives it, whatever it is renamed to beside the program. None if it is the user's. */
export function stdName({ name }: Use['callee']): string | undefined {
  return isInStd(name.source) ? name.text.replace(/^std_|'+$/g, '') : undefined;
}

/** For the definitions of `std` that take a set, how many of their first parameters keep it. */
const SET_WIDTHS = new Map([
  ...['Add', 'In', 'HasKey', 'Saturate', 'Spread'].map((name) => [name, 1] as const),
  ...['AddPair', 'InPairs', 'Maps', 'SaturatePairs', 'SpreadPairs'].map((name) => [name, 2] as const),
]);

/** The arguments whose past `std` takes for a set or a map. */
export function setArguments({ callee, relations }: Use): readonly string[] {
  return relations.slice(0, SET_WIDTHS.get(stdName(callee) ?? '') ?? 0);
}
