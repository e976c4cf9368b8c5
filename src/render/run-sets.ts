import { isGenerated } from '../core/rules/private-names.js';
import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { HeldTuples, Spell } from '../run/record/held.js';
import { ownRelations } from '../run/record/shown-names.js';
import { elementText } from './element-text.js';

const MAX_SETS = 6;
/** A window has only the latest. They are far more than its steps can add. */
const MAX_TUPLES = 400;

export interface HeldSet {
  /** Of the registers, or of the relation. */
  readonly names: readonly string[];
  readonly held: HeldTuples;
}

/** A set as it changes during some steps of a run. */
export interface SetWindow {
  readonly name: string;
  readonly isRelation: boolean;
  /** After each step of the window, which begins at `firstStep`. */
  readonly sizes: readonly number[];
  readonly firstStep: number;
  readonly tuples: readonly (Spell & { readonly text: string })[];
}

/** The relations, and then each register that a test compares with a `now`, with those that one module writes beside it. */
export function rememberedSets({ atoms, vocabulary }: DeterministicAutomaton): string[][] {
  const remembered = new Set(
    atoms.flatMap((atom) =>
      atom.kind === 'equal' && atom.left.now !== atom.right.now
        ? (atom.left.now ? atom.right : atom.left).relation
        : [],
    ),
  );
  const lists = vocabulary.actions
    .filter(({ name }) => !isGenerated(name))
    .map(({ rules = [] }) => rules.map(({ head }) => head))
    .filter((heads) => heads.some((head) => remembered.has(head)));
  const distinct = new Map(lists.map((heads) => [heads.toSorted().join(), heads]));
  return [
    ...ownRelations(vocabulary).map(({ name }) => [name]),
    ...[...distinct.values()].sort((one, other) => other.length - one.length),
  ].slice(0, MAX_SETS);
}

export function setWindow({ names, held }: HeldSet, firstStep: number, lastStep: number): SetWindow {
  const spells = held.spellsDuring(firstStep, lastStep);
  const sizes = new Array<number>(lastStep - firstStep + 1).fill(0);
  for (const spell of spells) {
    const { from, until } = held.spell(spell);
    sizes[Math.max(0, from - firstStep)]++;
    if (until <= lastStep) sizes[until - firstStep]--;
  }
  for (let at = 1; at < sizes.length; at++) sizes[at] += sizes[at - 1];
  const tuples = spells
    .slice(-MAX_TUPLES)
    .map((spell) => ({ ...held.spell(spell), text: tupleText(held.tuple(spell).map(elementText)) }));
  return { name: tupleText(names), isRelation: Boolean(held.shown.relation), sizes, firstStep, tuples };
}

function tupleText(parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : `(${parts.join(', ')})`;
}
