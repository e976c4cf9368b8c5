import {
  type Condition,
  type QueryAtom,
  type Vocabulary,
  conditionKey,
  conditionText,
} from '../../core/vocabulary.js';
import { InputError } from '../../support/errors.js';
import { pointerText } from '../../support/json.js';
import { nearestName } from '../../support/suggest.js';
import type { AlternatingAutomaton } from '../alternating.js';
import type { DeterministicAutomaton } from '../deterministic.js';

/** A place in the file. */
export type At = readonly (string | number)[];

/** Checks a file's vocabulary when it is made, and then the file's references to it and to its own parts. */
export class Checker {
  private readonly arities = new Map<string, number>();
  private readonly registers: Set<string>;
  private readonly actions = new Set<string>();
  private readonly propositions = new Set<string>();
  private readonly atomKeys = new Set<string>();

  constructor(
    vocabulary: Vocabulary,
    private readonly file: string | undefined,
  ) {
    this.registers = new Set(vocabulary.registers);
    this.declareRelations(vocabulary);
    vocabulary.actions.forEach(({ name, rules = [] }, index) => {
      const at = ['vocabulary', 'actions', index];
      this.declareTerm(name, this.actions, at);
      const heads = new Set<string>();
      rules.forEach(({ head, body }, rule) => {
        const headAt = [...at, 'rules', rule, 'head'];
        this.known(head, this.registers, 'register', headAt);
        if (heads.has(head)) this.fail(`two rules of ${name} have the head ${head}`, headAt);
        heads.add(head);
        this.body(body, [...at, 'rules', rule, 'body']);
      });
    });
    vocabulary.propositions.forEach(({ name, body = [] }, index) => {
      const at = ['vocabulary', 'propositions', index];
      this.declareTerm(name, this.propositions, at);
      this.body(body, [...at, 'body']);
    });
  }

  fail(message: string, at: At, hint?: string): never {
    throw new InputError(message, { file: this.file, pointer: pointerText(at) }, hint);
  }

  index(value: number, count: number, noun: string, at: At): void {
    if (value < count) return;
    this.fail(
      `there is no ${noun} ${value}: ${count === 0 ? 'the file has none' : `the last is ${count - 1}`}`,
      at,
    );
  }

  /** Returns the states in which the main automaton of a two-way stage begins. */
  starts({ start, runStart, states }: AlternatingAutomaton | DeterministicAutomaton): number[] {
    this.index(start, states.length, 'state', ['start']);
    if (runStart === undefined) return [start];
    this.index(runStart, states.length, 'state', ['runStart']);
    return [start, runStart];
  }

  action(name: string | null, at: At): void {
    if (name !== null) this.known(name, this.actions, 'action', at);
  }

  condition(condition: Condition, at: At): void {
    if (condition.kind === 'proposition') {
      this.known(condition.name, this.propositions, 'proposition', [...at, 'name']);
      return;
    }
    for (const side of ['left', 'right'] as const) {
      const { relation, now } = condition[side];
      this.arity(relation, 1, [...at, side, 'relation']);
      if (now && !this.registers.has(relation)) {
        this.fail(`only a register can be read with now, and ${relation} is not one`, [...at, side, 'now']);
      }
    }
  }

  /** An entry of `atoms`. Guards treat atoms as independent, so none may be listed twice. */
  atom(atom: Condition | { readonly kind: 'step'; readonly action: string }, at: At): void {
    if (atom.kind === 'step') this.action(atom.action, [...at, 'action']);
    else this.condition(atom, at);
    const key = atom.kind === 'step' ? atom.action : conditionKey(atom);
    if (this.atomKeys.has(key)) {
      this.fail(`the atom ${atom.kind === 'step' ? key : conditionText(atom)} is listed twice`, at);
    }
    this.atomKeys.add(key);
  }

  private declareRelations({ inputs, labels, registers }: Vocabulary): void {
    const declare = (name: string, arity: number, ...at: At): void => {
      if (this.arities.has(name)) this.fail(`${name} is declared twice`, ['vocabulary', ...at]);
      this.arities.set(name, arity);
    };
    inputs.forEach(({ name, arity }, index) => declare(name, arity, 'inputs', index));
    labels.forEach(({ name, members }, index) => {
      declare(name, 1, 'labels', index);
      members.forEach((member, at) => declare(member, 1, 'labels', index, 'members', at));
    });
    registers.forEach((name, index) => declare(name, 1, 'registers', index));
  }

  private declareTerm(name: string, names: Set<string>, at: At): void {
    if (this.actions.has(name) || this.propositions.has(name)) this.fail(`${name} is declared twice`, at);
    names.add(name);
  }

  private body(body: readonly QueryAtom[], at: At): void {
    body.forEach(({ relation, variables }, index) => this.arity(relation, variables.length, [...at, index]));
  }

  private arity(relation: string, used: number, at: At): void {
    this.known(relation, this.arities, 'relation', at);
    const arity = this.arities.get(relation);
    if (arity !== used) this.fail(`${relation} has arity ${arity}, but is used with arity ${used}`, at);
  }

  private known(name: string, names: Set<string> | Map<string, number>, noun: string, at: At): void {
    if (names.has(name)) return;
    const nearest = nearestName(name, names.keys());
    this.fail(`the vocabulary has no ${noun} ${name}`, at, nearest ? `did you mean ${nearest}?` : undefined);
  }
}
