import { type Bdd, FALSE } from '../decision-diagrams/bdd.js';
import type { Match, UpdateFormula } from './update-formula.js';

/** Where `condition` holds, something happens to the values of `now` that meet all of `matches`. */
export interface Event {
  readonly condition: number;
  readonly matches: readonly Match[];
  /** The `now` registers that `matches` fix, ascending. */
  readonly fixed: readonly number[];
}

/** A table that each step changes by clearing some parts and then setting some. */
export interface TableShape {
  /** From the widest to the narrowest; each fixes what the one before fixes. */
  readonly clears: readonly Event[];
  /** Each fixes what every clear fixes. */
  readonly sets: readonly Event[];
}

/** The events that happen in one step are passed around as the bits of an integer. */
const MAX_EVENTS = 31;

/**
 * Reads an update as clears and sets, if it depends on no table but `self` and treats a value of `now`
 * specially only for being equal to something. `BE`, `BG`, `prev` and `since` as memory have this shape.
 */
export function tableShape(
  { formula, nowVariables }: UpdateFormula,
  self: number,
  bdd: Bdd,
): TableShape | null {
  const matches: [variable: number, match: Match][] = [];
  let [set, kept] = [formula, formula];
  for (const [variable, meaning] of nowVariables) {
    if (meaning.kind === 'match') matches.push([variable, meaning]);
    else if (meaning.kind === 'same' || meaning.monitor !== self) return null;
    else [set, kept] = [bdd.restrict(formula, variable, false), bdd.restrict(formula, variable, true)];
  }
  if (!bdd.implies(set, kept)) return null;

  const events: Event[] = [];
  /** Adds events that happen wherever `least` holds and only where `most` does, and returns where they do. */
  const cover = (least: number, most: number, next: number, chosen: Match[]): number | null => {
    if (least === FALSE) return FALSE;
    if (!bdd.implies(least, most) || events.length === MAX_EVENTS) return null;
    if (next === matches.length) {
      const fixed = [...new Set(chosen.map(({ frozen }) => frozen))].sort((a, b) => a - b);
      events.push({ condition: least, matches: chosen, fixed });
      return least;
    }
    const [variable, match] = matches[next];
    const given = (f: number, value: boolean): number => bdd.restrict(f, variable, value);
    const without = cover(
      given(least, false),
      bdd.and(given(most, false), given(most, true)),
      next + 1,
      chosen,
    );
    if (without === null) return null;
    const rest = cover(bdd.and(given(least, true), bdd.not(without)), given(most, true), next + 1, [
      ...chosen,
      match,
    ]);
    return rest === null ? null : bdd.or(without, bdd.and(bdd.variable(variable), rest));
  };
  if (cover(set, set, 0, []) === null) return null;
  const setCount = events.length;
  // What is about to be set may be cleared first, or not.
  if (cover(bdd.not(kept), bdd.or(bdd.not(kept), set), 0, []) === null) return null;

  const sets = events.slice(0, setCount);
  const clears = events.slice(setCount).sort((a, b) => a.fixed.length - b.fixed.length);
  const isWithin = (wide: Event, narrow: Event): boolean =>
    wide.fixed.every((at) => narrow.fixed.includes(at));
  const isNested = clears.every((clear, at) =>
    [...clears.slice(at), ...sets].every((next) => isWithin(clear, next)),
  );
  return isNested ? { clears, sets } : null;
}
