/**
 * A body as a test. A variable is a register, and a quantifier a step inside a test. Each literal becomes one guard
 * variable or its negation, so that the automaton shows which relations a body reads positively.
 */
import type { PendingTerm } from '../term-builder.js';
import { compareSizes } from './counts.js';
import {
  type Count,
  type Literal,
  bodyText,
  isAnonymous,
  literalText,
  variablesOf,
} from '../rules/literals.js';
import { columnsOf, markRegister } from '../rules/private-names.js';
import { type Choice, type Steps, ruleFor } from './steps.js';

/** The register of each variable. */
export type Scope = ReadonlyMap<string, string>;

/** Where a variable's values are from, and the columns of relations whose labels that depends on. */
export interface Range {
  readonly sources: Choice['sources'];
  readonly columns: readonly string[];
}

/** Builds the tests of one rule, or of one proposition. */
export class Bodies {
  private counts = 0;

  constructor(private readonly steps: Steps) {}

  /** That the body holds for some values of the variables that are not in scope. */
  test(body: readonly Literal[], outer: Scope, isOneVariable = false): PendingTerm {
    const { steps } = this;
    const scope = new Map(outer);
    const open = variablesOf(body).filter((variable) => !scope.has(variable));
    for (const variable of open) {
      const [source] = this.rangeOf(variable, body, outer).sources;
      if (source !== null && steps.isRegister(source)) scope.set(variable, source);
    }
    const { step, scope: inner } = this.choose(
      open.filter((variable) => !scope.has(variable)),
      body,
      scope,
    );
    const opening = step === steps.make.id && isOneVariable && body.length > 1 ? steps.idle() : step;
    const test = steps.make.test(
      steps.inTurn(opening, ...body.map((literal) => this.literal(literal, inner))),
    );
    return opening === steps.make.id ? test : steps.named(test, `{ ${bodyText(body)} }`);
  }

  /** Gives each variable a value, among which are all that the body allows. */
  choose(
    variables: readonly string[],
    body: readonly Literal[],
    outer: Scope,
  ): { step: PendingTerm; scope: Scope } {
    const scope = new Map(outer);
    const choices = variables.map((variable) => {
      const register = this.registerFor(variable, scope);
      scope.set(variable, register);
      return { register, ...this.rangeOf(variable, body, outer) };
    });
    const step = this.steps.choose(choices);
    this.steps.dependOnLabels(
      step,
      choices.flatMap(({ columns }) => columns),
    );
    return { step, scope };
  }

  /** Any one atom or equality that binds the variable will do, since the body is tested afterwards. */
  rangeOf(variable: string, body: readonly Literal[], scope: Scope): Range {
    const { steps } = this;
    const equals = new Set([variable]);
    for (const known of equals)
      for (const literal of body)
        if (literal.kind === 'equality' && literal.sign === '=' && literal.variables.includes(known))
          for (const other of literal.variables) equals.add(other);
    const atoms = body
      .filter((it) => it.kind === 'atom')
      .filter(({ variables }) => variables.some((it) => equals.has(it)));
    const names = atoms.map(({ relation }) => relation);
    const source =
      [...equals].map((it) => scope.get(it)).find(Boolean) ??
      names.find((name) => steps.isRegister(name)) ??
      names.find((name) => steps.isLabel(name));
    if (source !== undefined) return { sources: [source], columns: [] };
    if (atoms.length === 0 || !names.every((name) => steps.isRelation(name)))
      return { sources: [null], columns: [] };
    const columns = atoms.flatMap(({ relation, variables }) =>
      columnsOf(relation, variables.length).filter((_, at) => equals.has(variables[at])),
    );
    return { sources: [null, ...steps.labelsIn(columns)], columns };
  }

  private registerFor(variable: string, scope: Scope): string {
    return this.steps.scratch(isAnonymous(variable) ? `_${variable}` : variable, scope.values());
  }

  private literal(literal: Literal, scope: Scope): PendingTerm {
    const { steps } = this;
    const { make } = steps;
    const registers = literal.variables.map((variable) => scope.get(variable)!);
    switch (literal.kind) {
      case 'atom': {
        const { relation } = literal;
        if (!steps.isRelation(relation)) return steps.atom(relation, registers);
        const spread = steps.spread(registers, scope.values());
        const test = make.test(
          steps.inTurn(spread.step, steps.has(relation, registers.length, spread.registers)),
        );
        return spread.step === make.id ? test : steps.named(test, literalText(literal));
      }
      case 'equality': {
        const equal = steps.equal(registers[0], registers[1]);
        return literal.sign === '=' ? equal : make.not(equal);
      }
      case 'not':
        return make.not(this.test(literal.body, scope, true));
      case 'sizes': {
        const sides = literal.sides.map((side) => (typeof side === 'number' ? side : this.draw(side, scope)));
        return steps.named(compareSizes(steps, literal.sign, sides, literal.modulus), literalText(literal));
      }
    }
  }

  /** Marks one more of the values that are counted, and fails if there is none. */
  private draw({ variable, body }: Count, outer: Scope): PendingTerm {
    const { steps } = this;
    const register = this.registerFor(variable, outer);
    // A variable that the count hides keeps its register, under a key that no body has.
    const around = new Map(
      [...outer].map(([name, held]) => [name === variable ? `hidden ${held}` : name, held]),
    );
    const { sources, columns } = this.rangeOf(variable, body, around);
    const test = this.test(body, around.set(variable, register));
    const draws = sources.map((source) => {
      const mark = steps.scratch(markRegister(++this.counts));
      return steps.inTurn(
        steps.choose([{ register, sources: [source] }]),
        test,
        steps.make.not(steps.hasHeld(mark, register)),
        steps.step(`count ${register} in ${mark}`, [ruleFor(mark, register)]),
      );
    });
    steps.dependOnLabels(draws[0], columns);
    return draws.reduce((earlier, draw) => steps.make.or(earlier, draw));
  }
}

/** That two unary relations have the same members. */
export function sameSets(steps: Steps, one: string, other: string): PendingTerm {
  const atom = (relation: string): Literal => ({ kind: 'atom', relation, variables: ['x'] });
  const not = (...body: Literal[]): Literal => ({ kind: 'not', body, hasBraces: true, variables: [] });
  const isWithin = (less: string, more: string): PendingTerm =>
    new Bodies(steps).test([not(atom(less), not(atom(more)))], new Map());
  return steps.named(steps.inTurn(isWithin(one, other), isWithin(other, one)), `${one} = ${other}`);
}
