import type { Diagnostic } from '../support/errors.js';
import { MAX_CHAIN_LENGTH, MAX_NESTING, MAX_TERM_SIZE } from '../support/size-limits.js';
import { type Span, errorAt, placeOf } from '../syntax/source.js';
import type { Expression } from '../syntax/tree.js';
import type { Definition, Instruction } from './definition.js';
import { type Module, instanceName, instantiate } from './modules.js';
import { type Relations, relationName } from './relations.js';
import { operandCount, power } from './sugar.js';
import { type Draft, TermBuilder, atEdge } from './term-builder.js';
import type { Action, Proposition } from './vocabulary.js';

/** A term, with the nesting of the text that it would be written out as. */
interface Value {
  readonly draft: Draft;
  readonly depth: number;
  /** Its outermost operator, where that can form a chain. */
  readonly chain?: string;
}

/** One use of a definition, being expanded. */
interface Frame {
  readonly code: readonly Instruction[];
  readonly terms: readonly (Value | undefined)[];
  readonly relations: readonly string[];
  /** The same for uses that expand to the same. */
  readonly key: string;
  next: number;
}

type Op<Name> = Extract<Instruction, { op: Name }>;

const CHAINING = new Set(['or', 'seq', 'and']);

/** Expands definitions and sugar into core terms. Each definition is expanded once for each list of arguments. */
export class Expander {
  /** The actions and propositions met so far, by name. */
  readonly instances = new Map<string, Action & Proposition>();
  private readonly warned = new Map<Span, Diagnostic>();
  private readonly make = new TermBuilder();
  private readonly expanded = new Map<string, Value>();
  private readonly stack: Value[] = [];
  private work = 0;

  constructor(private readonly relations: Relations) {}

  get warnings(): Diagnostic[] {
    return [...this.warned.values()];
  }

  /** Parameters stand for unknown actions and relations, which shows the errors that no argument could avoid. */
  expand(definition: Definition): Draft {
    const unknowns = definition.scope.parameters.map(({ name }) => `‹${name.text}›`);
    const terms = unknowns.map(() => ({ draft: this.make.id, depth: 0 }));
    const frames: Frame[] = [];
    this.enter(definition, terms, unknowns, frames);
    for (let frame; (frame = frames.at(-1));) {
      if (frame.next < frame.code.length) this.execute(frame.code[frame.next++], frame, frames);
      else {
        const result = crossEdge(this.stack.pop()!);
        this.expanded.set(frames.pop()!.key, result);
        this.stack.push(result);
      }
    }
    return this.stack.pop()!.draft;
  }

  private enter(
    callee: Definition,
    terms: Frame['terms'],
    relations: Frame['relations'],
    frames: Frame[],
  ): void {
    const termKeys = terms.map((term) => term && `${term.draft.settled.id}${term.draft.unbound ? '!' : ''}`);
    const key = `${callee.name.text}(${termKeys.join()};${relations.join()}`;
    // Terms given apart from the file have no name to be remembered by.
    const known = callee.name.text ? this.expanded.get(key) : undefined;
    if (known) this.stack.push(known);
    else frames.push({ code: callee.code, terms, relations, key, next: 0 });
  }

  private execute(instruction: Instruction, frame: Frame, frames: Frame[]): void {
    const { node } = instruction;
    if (Math.max(++this.work, this.make.pool.size) > MAX_TERM_SIZE) {
      throw pastLimit(node, 'is larger', MAX_TERM_SIZE, 'operators and names');
    }
    switch (instruction.op) {
      case 'apply': {
        const operands = this.stack.splice(this.stack.length - operandCount(instruction.meaning));
        if (node.kind === 'use') this.warnOfMissingNow(node, frame);
        return this.push(
          node,
          instruction.meaning(this.make, ...operands.map(({ draft }) => draft)),
          operands,
        );
      }
      case 'power': {
        const base = this.stack.pop()!;
        return this.push(node, power(this.make, base.draft, instruction.exponent), [base]);
      }
      case 'compare':
        return this.push(node, this.compare(instruction, frame), []);
      case 'instance': {
        const given = instruction.relations.map((ref) => relationName(ref, frame.relations));
        return this.push(node, this.instance(instruction.module, given, node.span), []);
      }
      case 'parameter':
        return void this.stack.push(frame.terms[instruction.position]!);
      case 'discard':
        return void this.stack.pop();
      case 'call': {
        const { callee } = instruction;
        const terms = callee.takesTerm
          .toReversed()
          .map((takes) => (takes ? crossEdge(this.stack.pop()!) : undefined));
        const relations = instruction.relations.map((ref) => relationName(ref, frame.relations));
        this.work += relations.length;
        return this.enter(callee, terms.reverse(), relations, frames);
      }
    }
  }

  private push(node: Expression, draft: Draft, operands: readonly Value[]): void {
    const chain = CHAINING.has(node.kind) ? node.kind : undefined;
    let depth = 0;
    for (const operand of operands)
      depth = Math.max(depth, operand.depth + Number(!chain || operand.chain !== chain));
    if (depth > MAX_NESTING) throw pastLimit(node, 'is nested deeper', MAX_NESTING, 'levels');
    if (draft.length > MAX_CHAIN_LENGTH)
      throw pastLimit(node, 'is longer', MAX_CHAIN_LENGTH, 'steps in sequence');
    this.stack.push({ draft, depth, chain });
  }

  private compare({ node, sides }: Op<'compare'>, frame: Frame): Draft {
    const [left, right] = sides.map((side) => {
      const relation = relationName(side.relation, frame.relations);
      return { relation, now: side.now !== undefined && this.relations.isRegister(relation) };
    });
    const equal = this.make.condition({ kind: 'equal', left, right }, sides[0].now ?? sides[1].now);
    return node.kind === 'equal' ? equal : this.make.not(equal);
  }

  private instance(module: Module, given: readonly string[], use: Span): Draft {
    const name = instanceName(module, given);
    if (given.length > 0 && !this.instances.has(name)) {
      const instance = instantiate(module, given, use);
      for (const { body = [] } of instance.rules ?? [instance]) this.work += 1 + body.length;
      this.instances.set(name, instance);
    }
    return module.kind === 'action'
      ? this.make.step(name)
      : this.make.condition({ kind: 'proposition', name });
  }

  private warnOfMissingNow(
    { name, span, operands }: Extract<Expression, { kind: 'use' }>,
    frame: Frame,
  ): void {
    if ((name !== 'BG' && name !== 'BE') || this.warned.has(span)) return;
    // In postfix order, the operand ends just before the operator, which is at `next - 1`.
    const operand = frame.code[frame.next - 2];
    if (operand.op !== 'compare' || operand.node !== operands[0]) return;
    const names = operand.sides.map((side) => relationName(side.relation, frame.relations));
    if (operand.sides.some(({ now }) => now) || !names.every((side) => this.relations.isRegister(side)))
      return;
    const { left, right, kind } = operand.node as Extract<Expression, { kind: 'equal' | 'unequal' }>;
    const [one, other] = [left.relation.text, right.relation.text];
    this.warned.set(span, {
      message: `${name} reads both '${one}' and '${other}' in the same earlier state`,
      place: placeOf(span),
      hint: `to compare with what '${one}' holds now, write ${name}(now ${one} ${kind === 'equal' ? '=' : '!='} ${other})`,
    });
  }
}

function crossEdge(value: Value): Value {
  const draft = atEdge(value.draft);
  return draft === value.draft ? value : { ...value, draft };
}

function pastLimit(node: Expression, how: string, limit: number, unit: string): Error {
  const message = `with its definitions and powers written out, the term ${how} than the limit of ${limit.toLocaleString('en')} ${unit}`;
  return errorAt(node.span, message);
}
