import type { Diagnostic } from '../support/errors.js';
import { MAX_CHAIN_LENGTH } from '../support/size-limits.js';
import { nearestName } from '../support/suggest.js';
import { prefixHint } from '../syntax/other-logics.js';
import { errorAt, warningAt } from '../syntax/source.js';
import type { Expression, Name } from '../syntax/tree.js';
import type { Definition, Instruction } from './definition.js';
import type { Module } from './modules.js';
import type { Requirement, RelationRef, Relations } from './relations.js';
import { CHANGES, type Change, isChange } from './rules/private-names.js';
import { isInStd, stdTermNames } from './std.js';
import { OR_STORED } from './stored-labels.js';
import { BUILT_INS, OPERATORS, PROMISE, operandCount } from './sugar.js';

export interface NameSpaces {
  readonly relations: Relations;
  readonly terms: ReadonlyMap<string, Module | Definition>;
  readonly hasStd?: boolean;
}

type Comparison = Extract<Expression, { kind: 'equal' | 'unequal' }>;
type Use = Extract<Expression, { kind: 'use' }>;

/** The operands of an expression, and what to do with them, in order. */
type Agenda = readonly (Expression | Instruction | (() => void))[];

/**
 * Fills in the code of a definition and how it uses its parameters. The definitions that it gives arguments
 * to must be resolved already. Returns checks to make once every register is known.
 */
export function resolve(definition: Definition, names: NameSpaces): (() => void)[] {
  const resolver = new Resolver(definition, names);
  for (const open: Agenda[number][] = [definition.body]; open.length > 0;) {
    const item = open.pop()!;
    if (typeof item === 'function') item();
    else if ('op' in item) definition.code.push(item);
    else for (const part of resolver.agenda(item).toReversed()) open.push(part);
  }
  return resolver.laterChecks;
}

class Resolver {
  readonly laterChecks: (() => void)[] = [];

  constructor(
    private readonly definition: Definition,
    private readonly names: NameSpaces,
  ) {}

  agenda(node: Expression): Agenda {
    switch (node.kind) {
      case 'use':
        return this.use(node);
      case 'equal':
      case 'unequal': {
        const sides = [node.left, node.right].map(({ relation, now }) => ({
          relation: this.definition.scope.refer(relation, { arity: 1, read: true, compared: true }),
          now,
        }));
        return [{ op: 'compare', node, sides }, ...nowOnBothSides(node)];
      }
      case 'local': {
        const { scope } = this.definition;
        return [
          { op: 'local', node, locals: node.locals, positions: scope.enter(node.locals) },
          ...node.operands,
          () => scope.leave(),
          {
            op: 'apply',
            node,
            meaning: (make, entry, body) => (entry === make.id ? body : make.seq(entry, body)),
          },
        ];
      }
      case 'power':
        if (node.exponent > MAX_CHAIN_LENGTH) {
          throw errorAt(
            node.span,
            `this exponent is past the limit of ${MAX_CHAIN_LENGTH.toLocaleString('en')}`,
          );
        }
        return [node.operands[0], { op: 'power', node, exponent: node.exponent }];
      default:
        return [...node.operands, { op: 'apply', node, meaning: OPERATORS[node.kind] }];
    }
  }

  private use(node: Use): Agenda {
    const position = this.definition.scope.positionOf(node.name);
    if (position !== undefined && node.operands.length === 0) {
      this.definition.takesTerm[position] = true;
      return [{ op: 'parameter', node, position }];
    }
    if (position !== undefined) this.laterChecks.push(() => this.checkIsRelation(node, position));
    const declared = this.names.terms.get(node.name);
    if (declared)
      return declared.kind === 'definition' ? this.call(node, declared) : this.instance(node, declared);
    const meaning = BUILT_INS.get(node.name);
    if (this.isAtom(node) && meaning && node.operands.length !== operandCount(meaning)) this.refuseAtom(node);
    if (meaning) {
      // `E(X)` reads as the built-in until `X` turns out to be a register.
      if (this.isAtom(node))
        this.laterChecks.push(() => node.operands.some(this.isOnlyRelation) && this.refuseAtom(node));
      checkCount(node, node.operands.length, operandCount(meaning));
      return [...node.operands, { op: 'apply', node, meaning }, ...this.missingNow(node)];
    }
    // Without an argument the word is the user's, as it may be an action of a term in place.
    if (node.name === PROMISE && node.operands.length > 0) {
      checkCount(node, node.operands.length, 1);
      return [...node.operands, { op: 'promise', node }];
    }
    if (isChange(node.name) && node.operands.length > 0) return this.change(node, node.name);
    if (this.definition.scope.local(node.name)) this.refuseAtom(node);
    if (isInStd(node.span.source) && node.name === OR_STORED) return this.orStored(node);
    this.laterChecks.push(() => this.refuseUnknown(node));
    return [];
  }

  private change(node: Use, change: Change): Agenda {
    const [target, ...elements] = node.operands.flatMap(splitAtSemicolons);
    if (change === 'clear') checkCount(node, 1 + elements.length, 1);
    const need: Requirement = {
      changed: true,
      ...(change !== 'add' && { shrinks: true }),
      ...(change !== 'clear' && { arity: elements.length }),
    };
    const relations = [
      this.relation(target, need, node),
      ...elements.map((it) => this.relation(it, { arity: 1, read: true, copied: true }, node)),
    ];
    return [{ op: 'change', node, change, relations }];
  }

  private orStored(node: Use): Agenda {
    const [guess, pick, term] = node.operands;
    const [{ module, relations }] = this.agenda(pick) as Extract<Instruction, { op: 'instance' }>[];
    return [guess, term, { op: 'orStored', node, module, relations }];
  }

  /** It is written like `E(X, Y)`, and names a relation. */
  private isAtom({ name, operands }: Use): boolean {
    return this.names.relations.has(name) && operands.length > 0 && operands.every(isBareName);
  }

  private readonly isOnlyRelation = (node: Expression): boolean => {
    const { name } = node as Use;
    const isTerm =
      this.definition.scope.positionOf(name) !== undefined ||
      this.names.terms.has(name) ||
      BUILT_INS.has(name);
    return !isTerm && this.names.relations.has(name);
  };

  private refuseAtom({ name, span, operands }: Use): never {
    const { relations } = this.names;
    const local = this.definition.scope.local(name);
    const arity = local?.arity ?? relations.arityOf(name)!;
    const given =
      operands.length === arity && operands.every(isBareName) ? operands.map((it) => it.name) : undefined;
    const hint = atomHint(
      name,
      given ?? (arity > 3 ? [] : ['X', 'Y', 'Z'].slice(0, arity)),
      local ? local.kind === 'relation' : relations.isSet(name),
    );
    throw errorAt(span, `'${name}' is a relation, but a term is needed here`, hint);
  }

  /** Only a parameter that names a relation leaves its name free for a term with arguments. */
  private checkIsRelation({ name, span }: Use, position: number): void {
    if (this.definition.scope.needs[position]) return;
    throw errorAt(
      span,
      `the parameter '${name}' cannot be given arguments`,
      'pass a whole term, with its arguments',
    );
  }

  private missingNow(node: Use): Instruction[] {
    const { name, span } = node;
    if (name !== 'BG' && name !== 'BE') return [];
    let [operand] = node.operands;
    while (operand.kind === 'not' || operand.kind === 'test') [operand] = operand.operands;
    if (!('left' in operand) || operand.left.now || operand.right.now) return [];
    const [one, other] = [operand.left.relation, operand.right.relation];
    const sign = operand.kind === 'equal' ? '=' : '!=';
    const reading = (present: Name, past: Name): string =>
      `compares what '${present.text}' holds now with what '${past.text}' held`;
    const readings = [
      `'${one.text} ${sign} now ${other.text}' ${reading(other, one)}`,
      `'now ${one.text} ${sign} ${other.text}' ${reading(one, other)}`,
    ];
    const message = `${name} reads both '${one.text}' and '${other.text}' in the same earlier state`;
    const warning = (): Diagnostic => warningAt(span, message, readings.join('; '));
    const { scope } = this.definition;
    const relations = [one, other].map(
      ({ text }) => scope.local(text)?.position ?? scope.positionOf(text) ?? text,
    );
    return [{ op: 'warn', node, relations, warning }];
  }

  private instance(node: Use, module: Module): Agenda {
    const { needs } = module.scope;
    const given = node.operands.flatMap(splitAtSemicolons);
    checkCount(node, given.length, needs.length);
    const relations = given.map((argument, i) => this.relation(argument, needs[i] ?? {}, node));
    return [{ op: 'instance', node, module, relations }];
  }

  private call(node: Use, callee: Definition): Agenda {
    const { needs } = callee.scope;
    const fitsIfSplit = (): boolean => node.operands.flatMap(splitAtSemicolons).length === needs.length;
    if (node.operands.length < needs.length && fitsIfSplit()) {
      checkCount(
        node,
        node.operands.length,
        needs.length,
        "the arguments of a definition are separated by ','",
      );
    }
    checkCount(node, node.operands.length, needs.length);
    const agenda: (Expression | Instruction)[] = [];
    const relations = node.operands.map((argument, i) => {
      const need = needs[i];
      if (callee.takesTerm[i]) agenda.push(argument);
      else if (!need && !isBareName(argument)) agenda.push(argument, { op: 'discard', node });
      else if (!need && !this.definition.scope.local((argument as Use).name))
        this.laterChecks.push(() => this.checkKnown(argument as Use));
      return need ? this.relation(argument, need, node) : '';
    });
    return [...agenda, { op: 'call', node, callee, relations }];
  }

  private relation(argument: Expression, need: Requirement, user: Use): RelationRef {
    if (!isBareName(argument))
      throw errorAt(argument.span, `'${user.name}' takes the name of a relation here, not a term`);
    return this.definition.scope.refer(nameOf(argument), need);
  }

  private checkKnown(node: Use): void {
    const { name } = node;
    const isParameter = this.definition.scope.positionOf(name) !== undefined;
    const { relations, terms } = this.names;
    if (!isParameter && !relations.has(name) && !terms.has(name) && !BUILT_INS.has(name))
      this.refuseUnknown(node);
  }

  private refuseUnknown(node: Use): never {
    const { name, span, operands } = node;
    if (this.names.relations.has(name)) this.refuseAtom(node);
    if (operands.length > 0 && stdTermNames().includes(name))
      throw errorAt(span, `unknown name '${name}'`, "it is in the standard library: add 'import std'");
    const parameters = this.definition.scope.parameters.map((parameter) => parameter.name.text);
    const nearest = nearestName(name, [
      ...parameters,
      ...this.names.terms.keys(),
      ...(this.names.hasStd ? stdTermNames() : []),
      ...BUILT_INS.keys(),
      PROMISE,
      ...(operands.length > 0 ? CHANGES : []),
    ]);
    const hint = nearest
      ? `did you mean '${nearest}'?`
      : "declare it with 'module', 'def', 'action' or 'prop'";
    throw errorAt(span, `unknown name '${name}'`, (operands.length === 1 && prefixHint(name)) || hint);
  }
}

/** How to ask whether the `registers` hold a tuple of a relation. A comparison asks that only of a single element. */
function atomHint(relation: string, registers: readonly string[], isSet: boolean): string {
  if (!isSet) return `compare it, as in '${registers[0]} = ${relation}'`;
  if (registers.length === 0) return "ask about it in a proposition: 'prop Name { … }'";
  const variables = registers.map((_, i) => 'xyz'[i] ?? `x${i + 1}`);
  const atoms = [
    ...registers.map((name, i) => `${name}(${variables[i]})`),
    `${relation}(${variables.join(', ')})`,
  ];
  const ofStd = ['Is', 'Related'][registers.length - 1];
  const shorter = ofStd ? `, or with 'import std' by '${ofStd}(${[relation, ...registers].join(', ')})'` : '';
  return `ask about it by a proposition, 'prop Name { ${atoms.join(', ')} }'${shorter}`;
}

function nowOnBothSides(node: Comparison): Instruction[] {
  const { left, right } = node;
  if (!left.now || !right.now) return [];
  const hint =
    "drop 'now' from the side that is to be read in the earlier state, or move the comparison out of the past operator";
  const warning = (): Diagnostic =>
    warningAt(node.span, "with 'now' on both sides, this comparison does not look at the past", hint);
  return [{ op: 'warn', node, relations: [], warning }];
}

export function isBareName(expression: Expression): expression is Use {
  return expression.kind === 'use' && expression.operands.length === 0;
}

export function nameOf({ name, span: { source, start, end } }: Use): Name {
  return { text: name, source, start, end };
}

function splitAtSemicolons(argument: Expression): Expression[] {
  const parts: Expression[] = [];
  for (; argument.kind === 'seq'; argument = argument.operands[0]) parts.push(argument.operands[1]);
  return [argument, ...parts.reverse()];
}

function checkCount({ name, span }: Use, given: number, wanted: number, hint?: string): void {
  if (given === wanted) return;
  const takes = wanted === 1 ? '1 argument' : `${wanted || 'no'} arguments`;
  throw errorAt(span, `'${name}' takes ${takes}, but is given ${given || 'none'}`, hint);
}
