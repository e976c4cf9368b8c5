/**
 * The names of what the notation adds to a vocabulary. None is a name of the language, so no program can mention them,
 * and a compiled file, which has only the vocabulary, still shows which relations there were.
 */
import type { LabelSet, Vocabulary } from '../vocabulary.js';

export const CHANGES = ['add', 'remove', 'clear'] as const;

export type Change = (typeof CHANGES)[number];

export const isChange = (name: string): name is Change => CHANGES.some((change) => change === name);

export const labelOf = (change: Change): string => `(${change})`;

export const CHANGE_LABELS: LabelSet = { name: '(change)', members: CHANGES.map(labelOf) };
export const COIN_LABELS: LabelSet = { name: '(sides)', members: ['(heads)', '(tails)'] };
export const COIN = '(coin)';

/** The step that writes nothing. */
export const IDLE = 'go on';
/** How the name of a step begins that gives values to a rule's variables. */
export const CHOOSE = 'choose ';

/** A relation of no columns keeps a label in column 0. */
export const columnsOf = (relation: string, arity: number): string[] =>
  arity === 0 ? [`${relation}.0`] : Array.from({ length: arity }, (_, at) => `${relation}.${at + 1}`);

export const changeRegisterOf = (relation: string): string => `${relation}.change`;

/** Where `stages` collects what the next stage adds. */
export const newTuplesOf = (relation: string): string => `new ${relation}`;

export const markRegister = (count: number): string => `count ${count}`;

export const isMarkRegister = (name: string): boolean => /^count \d+$/.test(name);

export const localName = (name: string, place: number): string => `${name}@${place}`;

/** As its author wrote it. */
export const shownName = (name: string): string => name.replace(/@\d+$/, '');

/** Whether the notation of relations has made this step, and not a module of the user's. */
export function isGenerated(action: string): boolean {
  return (
    action === IDLE ||
    action.startsWith(CHOOSE) ||
    action.startsWith('count ') ||
    changeBy(action) !== undefined
  );
}

/** The relation that a step adds to, removes from or clears. */
export function changeBy(action: string | null): { change: Change; relation: string } | undefined {
  const [, change = '', relation] = /^(\S+) ([^(]*)/.exec(action ?? '') ?? [];
  return isChange(change) ? { change, relation } : undefined;
}

/** Whether it only holds what the next stage adds to another relation. */
export function isOfStages(relation: string): boolean {
  return relation.startsWith(newTuplesOf(''));
}

export interface StoredRelation {
  readonly name: string;
  readonly arity: number;
  /** A step that writes these adds their tuple, unless it puts another label than `(add)` into `change`. */
  readonly columns: readonly string[];
  readonly change?: string;
}

export function relationsOf({ registers }: Vocabulary): StoredRelation[] {
  const known = new Set(registers);
  return registers.flatMap((register) => {
    const [, name, first] = /^(.+)\.([01])$/.exec(register) ?? [];
    if (name === undefined) return [];
    let arity = Number(first);
    while (arity > 0 && known.has(`${name}.${arity + 1}`)) arity++;
    const change = changeRegisterOf(name);
    return { name, arity, columns: columnsOf(name, arity), ...(known.has(change) && { change }) };
  });
}
