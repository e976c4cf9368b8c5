// Which registers and relations a reader is shown, and may ask for.
import {
  type StoredRelation,
  isGenerated,
  isOfStages,
  relationsOf,
  shownName,
} from '../../core/rules/private-names.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import { InputError } from '../../support/errors.js';
import { nearestName } from '../../support/suggest.js';
import { quoted } from '../../support/wording.js';

const NAMES_LISTED = 12;

/** What `--show` asks for. The registers go by number. */
export type Shown = { readonly registers: readonly number[] } & (
  { readonly relation?: undefined } | { readonly relation: StoredRelation; readonly change: number }
);

/** Without those that keep a relation, a count or the variables of a rule. */
export function ownRegisters({ registers, actions }: Vocabulary): string[] {
  const generated = actions.flatMap(({ name, rules = [] }) => (isGenerated(name) ? rules : []));
  const hidden = new Set(generated.map(({ head }) => head));
  return registers.filter((name) => !hidden.has(name));
}

export function ownRelations(vocabulary: Vocabulary): StoredRelation[] {
  return relationsOf(vocabulary).filter(({ name }) => !isOfStages(name));
}

/** Some registers, or one relation. */
export function shownBy(written: readonly string[], vocabulary: Vocabulary): Shown {
  if (written.length === 0) throw new InputError('--show needs at least one register');
  const relations = ownRelations(vocabulary);
  const names = written.map((name) => fullName(name, vocabulary, relations));
  const numberOf = (register = ''): number => vocabulary.registers.indexOf(register);
  const relation = relations.find(({ name }) => names.includes(name));
  if (!relation) return { registers: names.map(numberOf) };
  if (names.length > 1)
    throw new InputError(`--show: ${quoted(relation.name)} is a relation, and is shown by itself`);
  return { relation, registers: relation.columns.map(numberOf), change: numberOf(relation.change) };
}

/** A local name needs its number only if it has been made in several places. */
function fullName(name: string, vocabulary: Vocabulary, relations: readonly StoredRelation[]): string {
  const own = [...relations.map((it) => it.name), ...ownRegisters(vocabulary)];
  if (own.includes(name)) return name;
  const locals = own.filter((it) => shownName(it) === name);
  if (locals.length === 1) return locals[0];
  if (locals.length > 1)
    throw new InputError(
      `--show: ${quoted(name)} is local to several places`,
      undefined,
      `choose one of ${someNames(locals)}`,
    );
  if (vocabulary.registers.includes(name)) return name;
  const nearest = nearestName(name, own);
  const [kind, all] =
    relations.length > 0 ? ['relation or register', 'it has'] : ['register', 'its registers are'];
  const hint = nearest
    ? `did you mean ${nearest}?`
    : own.length > 0
      ? `${all} ${someNames(own)}`
      : 'it has none';
  throw new InputError(`--show: the program has no ${kind} ${quoted(name)}`, undefined, hint);
}

export function someNames(names: readonly string[], most = NAMES_LISTED): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ', …' : '');
}
