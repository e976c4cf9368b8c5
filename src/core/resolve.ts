import type { Diagnostic } from '../support/errors.js';
import { MAX_CHAIN_LENGTH } from '../support/size-limits.js';
import { nearestName } from '../support/suggest.js';
import { prefixHint } from '../syntax/other-logics.js';
import { errorAt, placeOf } from '../syntax/source.js';
import type { Expression, Name } from '../syntax/tree.js';
import type { Definition, Instruction } from './definition.js';
import type { Module } from './modules.js';
import type { Requirement, RelationRef, Relations } from './relations.js';
import { promiseName } from './promise.js';
import { BUILT_INS, OPERATORS, PROMISE, operandCount } from './sugar.js';

export interface NameSpaces {
  readonly relations: Relations;
  readonly terms: ReadonlyMap<string, Module | Definition>;
}

type Use = Extract<Expression, { kind: 'use' }>;

/** The operands of an expression, and what to do with them, in order. */
type Agenda = readonly (Expression | Instruction)[];

/**
 * Fills in the code of a definition and how it uses its parameters. The definitions that it gives arguments
 * to must be resolved already. Returns checks to make once every register is known.
 */
export function resolve(definition: Definition, names: NameSpaces): (() => void)[] {
  const resolver = new Resolver(definition, names);
  for (const open: (Expression | Instruction)[] = [definition.body]; open.length > 0;) {
    const item = open.pop()!;
    if ('op' in item) definition.code.push(item);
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
          relation: this.definition.scope.refer(relation, { arity: 1, compared: true }),
          now,
        }));
        return [{ op: 'compare', node, sides }];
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
    if (meaning) {
      checkCount(node, node.operands.length, operandCount(meaning));
      return [...node.operands, { op: 'apply', node, meaning }, ...this.missingNow(node)];
    }
    // Without an argument the word is the user's, as it may be an action of a term in place.
    if (node.name === PROMISE && node.operands.length > 0) {
      checkCount(node, node.operands.length, 1);
      return [
        ...node.operands,
        { op: 'apply', node, meaning: (make, a) => make.promise(a, promiseName(node)) },
      ];
    }
    this.laterChecks.push(() => this.refuseUnknown(node));
    return [];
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
    const warning = (): Diagnostic => ({
      message: `${name} reads both '${one.text}' and '${other.text}' in the same earlier state`,
      place: placeOf(span),
      hint: `to compare with what '${one.text}' holds now, write 'now ${one.text} ${sign} ${other.text}'`,
    });
    const relations = [one, other].map(({ text }) => this.definition.scope.positionOf(text) ?? text);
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
      else if (!need && isBareName(argument)) this.laterChecks.push(() => this.checkKnown(argument));
      else if (!need) agenda.push(argument, { op: 'discard', node });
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

  private refuseUnknown({ name, span, operands }: Use): never {
    if (this.names.relations.has(name)) {
      const hint = `compare it, as in 'X = ${name}', or ask about it in a proposition: 'prop Name { … }'`;
      throw errorAt(span, `'${name}' is a relation, but a term is needed here`, hint);
    }
    const parameters = this.definition.scope.parameters.map((parameter) => parameter.name.text);
    const nearest = nearestName(name, [
      ...parameters,
      ...this.names.terms.keys(),
      ...BUILT_INS.keys(),
      PROMISE,
    ]);
    const hint = nearest
      ? `did you mean '${nearest}'?`
      : "declare it with 'module', 'def', 'action' or 'prop'";
    throw errorAt(span, `unknown name '${name}'`, (operands.length === 1 && prefixHint(name)) || hint);
  }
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
