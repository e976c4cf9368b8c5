/**
 * The steps and tests that the notation is made of. A relation is what its column registers have held together, since
 * it was last cleared, and without what has been removed since. The past is strict, so a change shows after one more step.
 */
import type { LocalSyntax } from '../../syntax/tree.js';
import type { NamedTerms } from '../named-terms.js';
import type { Relations } from '../relations.js';
import type { StoredLabels } from '../stored-labels.js';
import { type PendingTerm, type TermBuilder, atEdge } from '../term-builder.js';
import type { Action, LabelSet, Proposition, Rule } from '../vocabulary.js';
import {
  CHANGE_LABELS,
  CHOOSE,
  COIN,
  COIN_LABELS,
  type Change,
  IDLE,
  changeRegisterOf,
  columnsOf,
  labelOf,
  localName,
  newTuplesOf,
} from '../rules/private-names.js';

/** What the notation shares with the expansion around it. */
interface Expansion {
  readonly make: TermBuilder;
  readonly relations: Relations;
  readonly instances: Map<string, Action & Proposition>;
  readonly names: NamedTerms;
  readonly stored: StoredLabels;
  readonly moduleNames: ReadonlySet<string>;
}

/** A register that gets a value from one of some unary relations. Null stands for the domain. */
export interface Choice {
  readonly register: string;
  readonly sources: readonly (string | null)[];
}

interface Shape {
  readonly arity: number;
  readonly canShrink: boolean;
}

export class Steps {
  readonly registers = new Set<string>();
  readonly labels = new Set<LabelSet>();
  readonly make: TermBuilder;
  localCount = 0;
  /** The relations that no declaration of the file has. */
  private readonly shapes = new Map<string, Shape>();
  private readonly places = new Map<string, number>();

  constructor(private readonly expansion: Expansion) {
    this.make = expansion.make;
  }

  isRelation(name: string): boolean {
    return this.shapes.has(name) || this.expansion.relations.kindOf(name) === 'relation';
  }

  isRegister(name: string): boolean {
    return this.registers.has(name) || this.expansion.relations.isRegister(name);
  }

  isLabel(name: string): boolean {
    return this.expansion.relations.kindOf(name) === 'label';
  }

  /** Each term counts its local names from 1, so that two terms with the same text are the same. */
  forgetLocals(): void {
    this.places.clear();
  }

  declareLocals(locals: readonly LocalSyntax[]): string[] {
    return locals.map(({ name: { text }, arity }) => {
      const shape = arity && { arity: Number(arity.text), canShrink: true };
      const isAlike = (name: string): boolean =>
        shape
          ? !this.registers.has(name) && (this.shapes.get(name) ?? shape).arity === shape.arity
          : !this.shapes.has(name);
      let place = (this.places.get(text) ?? 0) + 1;
      while (!isAlike(localName(text, place))) place++;
      this.places.set(text, place);
      this.localCount++;
      if (shape) this.shapes.set(localName(text, place), shape);
      else this.registers.add(localName(text, place));
      return localName(text, place);
    });
  }

  /** A relation beside this one, which need not be emptied unless this one can lose a tuple. */
  declareNewTuples(relation: string, arity: number): { name: string; canShrink: boolean } {
    const { canShrink } = this.shapeOf(relation);
    this.shapes.set(newTuplesOf(relation), { arity, canShrink });
    return { name: newTuplesOf(relation), canShrink };
  }

  /** A register that no program can name, and that is none of those `inUse`. */
  scratch(name: string, inUse: Iterable<string> = []): string {
    const taken = new Set(inUse);
    while (taken.has(name) || this.expansion.relations.has(name)) name += "'";
    this.registers.add(name);
    return name;
  }

  named(pending: PendingTerm, text: string): PendingTerm {
    if (pending !== this.make.id) this.expansion.names.name(pending.settled, text);
    return pending;
  }

  inTurn(...parts: PendingTerm[]): PendingTerm {
    const [first = this.make.id, ...others] = parts.filter((part) => part !== this.make.id);
    return others.reduce((before, part) => this.make.seq(before, part), first);
  }

  step(name: string, rules: readonly Rule[]): PendingTerm {
    this.expansion.instances.set(name, { name, rules });
    return this.make.step(name);
  }

  idle(): PendingTerm {
    return this.step(IDLE, []);
  }

  /** No module can choose among both elements and labels, so a coin says which it is. */
  choose(choices: readonly Choice[]): PendingTerm {
    const { make } = this;
    const together = (picks: readonly Choice[]): PendingTerm => {
      const texts = picks.map(
        ({ register, sources: [source] }) => register + (source ? ` in ${source}` : ''),
      );
      const rules = picks.map(({ register, sources: [source] }) => ruleFor(register, source));
      return picks.length > 0 ? this.step(CHOOSE + texts.join(', '), rules) : make.id;
    };
    const tossed = ({ register, sources: [first, ...others] }: Choice): PendingTerm => {
      const pick = together([{ register, sources: [first] }]);
      if (others.length === 0) return pick;
      this.labels.add(COIN_LABELS);
      const isHeads = this.equal(this.scratch(COIN), COIN_LABELS.members[0]);
      return make.seq(
        together([{ register: COIN, sources: [COIN_LABELS.name] }]),
        make.or(make.seq(isHeads, pick), make.seq(make.not(isHeads), tossed({ register, sources: others }))),
      );
    };
    return this.inTurn(
      together(choices.filter(({ sources }) => sources.length === 1)),
      ...choices.filter(({ sources }) => sources.length > 1).map(tossed),
    );
  }

  /** The sets of labels that may be in all these columns. */
  labelsIn(columns: readonly string[]): string[] {
    const { stored } = this.expansion;
    return stored.in(columns[0]).filter((labels) => columns.every((it) => stored.in(it).includes(labels)));
  }

  /** Has it checked, once the term is whole, which labels the columns may hold where this part begins. */
  dependOnLabels({ settled }: PendingTerm, columns: readonly string[]): void {
    for (const register of columns) this.expansion.stored.lookups.push({ term: settled, register });
  }

  equal(one: string, other: string, isNow = false): PendingTerm {
    const [left, right] = [
      { relation: one, now: false },
      { relation: other, now: isNow },
    ];
    return this.make.condition({ kind: 'equal', left, right });
  }

  /** That the registers hold a tuple of an input, a label or a register. */
  atom(relation: string, registers: readonly string[]): PendingTerm {
    const { moduleNames, instances } = this.expansion;
    const shown = registers[0] === relation ? '_' : registers.join(', ');
    // A module may have the relation's name.
    const name = `${relation}${moduleNames.has(relation) ? ' ' : ''}(${shown})`;
    const variables = registers.map((register) => `x${registers.indexOf(register) + 1}`);
    const held = registers.map((register, at) => ({ relation: register, variables: [variables[at]] }));
    instances.set(name, { name, body: shown === '_' ? held : [...held, { relation, variables }] });
    return this.make.condition({ kind: 'proposition', name });
  }

  /**
   * A register for each column, and the step that fills those that were missing. All tests of a relation then read one
   * table, which a test that asked two columns about one register would not.
   */
  spread(registers: readonly string[], inUse: Iterable<string>): { step: PendingTerm; registers: string[] } {
    const taken = [...inUse, ...registers];
    const copies: Choice[] = [];
    const copy = (name: string, source: string): string => {
      const register = this.scratch(name, taken);
      taken.push(register);
      copies.push({ register, sources: [source] });
      return register;
    };
    if (registers.length === 0) this.labels.add(CHANGE_LABELS);
    const spread =
      registers.length === 0
        ? [copy('_', labelOf('add'))]
        : registers.map((register, at) =>
            registers.indexOf(register) === at ? register : copy(register, register),
          );
    return { step: this.choose(copies), registers: spread };
  }

  /** That the registers, which `spread` has given, hold a tuple of the relation. */
  has(relation: string, arity: number, registers: readonly string[]): PendingTerm {
    const { make } = this;
    const { columns, change } = this.storage(relation, arity);
    const matches = this.inTurn(...columns.map((column, at) => this.equal(column, registers[at], true)));
    const stays = change
      ? make.seq(make.not(this.equal(change, labelOf('clear'))), make.not(matches))
      : make.id;
    const added = change ? make.seq(this.equal(change, labelOf('add')), matches) : matches;
    return this.named(
      atEdge(make.prev(make.since(stays, added))),
      tupleText(relation, registers.slice(0, arity)),
    );
  }

  hasHeld(register: string, asked: string): PendingTerm {
    return atEdge(this.make.prev(this.make.since(this.make.id, this.equal(register, asked, true))));
  }

  /** One step. It writes every column, so that no earlier tuple need be kept in them. */
  change(change: Change, relation: string, registers: readonly string[] = []): PendingTerm {
    const label = labelOf(change);
    const storage = this.storage(
      relation,
      change === 'clear' ? this.shapeOf(relation).arity : registers.length,
    );
    const rules = storage.columns.map((column, at) => ruleFor(column, registers[at] ?? labelOf('add')));
    if (storage.change) rules.push(ruleFor(storage.change, label));
    if (storage.change || registers.length === 0) this.labels.add(CHANGE_LABELS);
    return this.step(`${change} ${change === 'clear' ? relation : tupleText(relation, registers)}`, rules);
  }

  clearAll(relations: readonly string[]): PendingTerm {
    const steps = relations.map((relation) => this.change('clear', relation));
    return steps.length > 0 ? this.inTurn(...steps, this.idle()) : this.make.id;
  }

  /** A parameter that has no argument yet has no shape, and any will do. */
  private shapeOf(name: string): Shape {
    const { relations } = this.expansion;
    return (
      this.shapes.get(name) ?? { arity: relations.arityOf(name) ?? 1, canShrink: relations.canShrink(name) }
    );
  }

  private storage(relation: string, arity: number): { columns: string[]; change?: string } {
    const columns = columnsOf(relation, arity).map((column) => this.scratch(column));
    if (!this.shapeOf(relation).canShrink) return { columns };
    this.labels.add(CHANGE_LABELS);
    return { columns, change: this.scratch(changeRegisterOf(relation)) };
  }
}

export function ruleFor(head: string, source: string | null): Rule {
  return { head, variable: 'x', body: source === null ? [] : [{ relation: source, variables: ['x'] }] };
}

function tupleText(relation: string, registers: readonly string[]): string {
  return `${relation}(${registers.join(', ')})`;
}
