import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { HeldTuples } from '../run/record/held.js';
import { elementText } from './element-text.js';

const MAX_SETS = 6;
/** Of the tuples from before a window, it has only the latest. */
const MAX_EARLIER_TUPLES = 200;

export interface HeldSet {
  readonly registers: readonly string[];
  readonly held: HeldTuples;
}

/** A set as it grows during some steps of a run. */
export interface SetWindow {
  readonly name: string;
  /** How many tuples came before those listed. */
  readonly earlier: number;
  readonly tuples: readonly { readonly text: string; readonly step: number }[];
}

/** Each register that a test compares with a `now`, together with those that one module writes beside it. */
export function rememberedRegisters({ atoms, vocabulary }: DeterministicAutomaton): string[][] {
  const remembered = new Set(
    atoms.flatMap((atom) =>
      atom.kind === 'equal' && atom.left.now !== atom.right.now
        ? (atom.left.now ? atom.right : atom.left).relation
        : [],
    ),
  );
  const lists = vocabulary.actions
    .map(({ rules = [] }) => rules.map(({ head }) => head))
    .filter((heads) => heads.some((head) => remembered.has(head)));
  const distinct = new Map(lists.map((heads) => [heads.toSorted().join(), heads]));
  return [...distinct.values()].sort((one, other) => other.length - one.length).slice(0, MAX_SETS);
}

export function setWindow({ registers, held }: HeldSet, firstStep: number, lastStep: number): SetWindow {
  const { firstSteps } = held;
  const sizeAfter = (step: number): number => firstSteps.findLastIndex((first) => first <= step) + 1;
  const earlier = Math.max(0, sizeAfter(firstStep) - MAX_EARLIER_TUPLES);
  const tuples = held.tuples(earlier, sizeAfter(lastStep)).map((tuple, at) => ({
    text: tupleText(tuple.map(elementText)),
    step: firstSteps[earlier + at],
  }));
  return { name: tupleText(registers), earlier, tuples };
}

function tupleText(parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : `(${parts.join(', ')})`;
}
