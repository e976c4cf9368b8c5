import type { Path, PathState } from '../paths/path.js';
import type { StructureJson } from '../structures/json.js';
import type { Limits } from '../support/budget.js';
import type { Unknown } from '../support/errors.js';

export type Side = 'left' | 'right';
export type Sides<T> = Readonly<Record<Side, T>>;

export interface CompareOptions extends Limits {
  /** What the two must agree on. `paths` by default. */
  readonly on?: 'paths' | 'words' | 'trees' | 'structures';
  /** Ask only whether the right accepts all that the left does. */
  readonly subset?: boolean;
  /**
   * Where the question is not decided exactly, how large a counterexample to look for: in elements on
   * structures, and else in states. By default, as large as takes a few seconds.
   */
  readonly upTo?: number;
}

/**
 * A tree, folded up: its nodes are the walks from state 0. One term leads from `from` to `to`, and the other
 * does not. If either looks back or has defined names, no state has two steps into it.
 */
export interface TransitionSystem {
  readonly structure?: StructureJson;
  readonly states: readonly Omit<PathState, 'via'>[];
  readonly steps: readonly { readonly from: number; readonly to: number; readonly via?: readonly string[] }[];
  readonly from: number;
  readonly to: number;
}

/** What a comparison finds, if its counterexamples are of the given type. */
export type Finding<Counterexample> =
  | {
      readonly verdict: 'equal' | 'subset';
      /** After `equal` on paths or words, if it is quick to tell: are the two equal on trees as well? */
      readonly interchangeable?: boolean;
    }
  | {
      readonly verdict: 'different';
      readonly acceptedBy: Side;
      readonly counterexample: Counterexample;
      /** The counterexample and what each side does on it, as lines for a fixed-width font. */
      readonly explanation: string;
    }
  | Unknown;

/** Plain data, which `equiv --json` prints. */
export type Comparison =
  | ({ readonly on: 'paths' | 'words' } & Finding<Path>)
  | ({ readonly on: 'trees' } & Finding<TransitionSystem>)
  | ({ readonly on: 'structures' } & Finding<StructureJson>);
