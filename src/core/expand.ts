/**
 * Macro expansion with memoisation, on a stack machine.
 * Invariant: uses of a definition with equal arguments share one term, unless it has local names.
 * Cost: one pass over a definition for each distinct list of arguments, up to `MAX_TERM_SIZE` in all.
 */
import type { Diagnostic } from '../support/errors.js';
import { MAX_CHAIN_LENGTH, MAX_NESTING, MAX_TERM_SIZE } from '../support/size-limits.js';
import { type Span, errorAt, pastLimit } from '../syntax/source.js';
import type { Expression } from '../syntax/tree.js';
import type { Definition, Instruction } from './definition.js';
import { type Module, instanceName, instantiate, isPlain } from './modules.js';
import { NamedTerms } from './named-terms.js';
import { promiseName } from './promise.js';
import { type RelationRef, type Relations, relationName } from './relations.js';
import { sameSets } from './notation/bodies.js';
import { termOf } from './notation/terms.js';
import { shownName } from './rules/private-names.js';
import { Steps } from './notation/steps.js';
import { isInStd } from './std.js';
import { StoredLabels, withFirstStep } from './stored-labels.js';
import { operandCount, power } from './sugar.js';
import { type PendingTerm, TermBuilder, atEdge } from './term-builder.js';
import { noteLoop, noteTerm } from './term-places.js';
import type { Term } from './term.js';
import type { Action, Proposition } from './vocabulary.js';

/** A term, with the nesting of the text that it would be written out as. */
interface Expanded {
  readonly pending: PendingTerm;
  readonly depth: number;
  /** Its outermost operator, where that can form a chain. */
  readonly chain?: string;
}

/** One use of a definition, being expanded. */
interface Call {
  readonly definition: Definition;
  readonly terms: readonly (Expanded | undefined)[];
  /** Those of the parameters, and then the local ones. */
  readonly relations: string[];
  /** The same for uses that expand to the same. */
  readonly key: string;
  /** How many local names had been made before. */
  readonly localCount: number;
  next: number;
}

/** A `while`, or an `if` whose condition is written as an action. */
export interface Guarded {
  readonly condition: Term;
  readonly body: Term;
  readonly span: Span;
}

/** One use of a definition, a module or a proposition, with its arguments filled in. */
export interface Use {
  readonly callee: Definition | Module;
  /** By parameter. */
  readonly relations: readonly string[];
  readonly terms: readonly (Term | undefined)[];
  readonly term: Term;
  /** Where it is written. For one in `std`, where the program uses `std`. */
  readonly span: Span;
  /** The definition that it is written in. */
  readonly caller: Definition;
}

type Op<Name> = Extract<Instruction, { op: Name }>;

const WRITTEN_OUT = 'with its definitions and powers written out, the term';
const LOOPS = new Set(['iterate', 'while', 'repeat']);
const GUARDING = new Set(['while', 'if', 'ifElse']);
const CHAINING = new Set(['or', 'seq', 'and']);

/** Expands definitions and sugar into core terms. Each definition is expanded once for each list of arguments. */
export class Expander {
  /** The actions and propositions with arguments that have been met, by name. */
  readonly instances = new Map<string, Action & Proposition>();
  /** The modules, and the relations, that have been met. */
  readonly modules = new Set<Module>();
  readonly named = new Set<string>();
  readonly guarded: Guarded[] = [];
  /** Inner ones first. A definition is listed once for each list of arguments. */
  readonly uses: Use[] = [];
  private readonly warned = new Map<Expression, Diagnostic>();
  private readonly expanded = new Map<Definition, Map<string, Expanded>>();
  private readonly make = new TermBuilder();
  private readonly names = new NamedTerms();
  private readonly stack: Expanded[] = [];
  private readonly frames: Call[] = [];
  /** What the notation adds to the program's vocabulary. */
  readonly steps: Steps;
  private readonly notations = new Map<string, PendingTerm>();
  private work = 0;

  constructor(
    relations: Relations,
    modules: readonly Module[],
    readonly stored = new StoredLabels(),
  ) {
    const { make, instances, names } = this;
    const moduleNames = new Set(modules.map(({ name }) => name.text));
    this.steps = new Steps({ make, relations, instances, names, stored, moduleNames });
  }

  get warnings(): Diagnostic[] {
    return [...this.warned.values()];
  }

  hasExpanded(definition: Definition): boolean {
    return this.expanded.has(definition);
  }

  /** Any parameters get stand-ins, which shows the errors that no argument could avoid. */
  expand(definition: Definition): PendingTerm {
    const relations = definition.scope.parameters.map(({ name }) => `‹${name.text}›`);
    const terms = relations.map(() => ({ pending: this.make.id, depth: 0 }));
    this.steps.forgetLocals();
    this.enter(definition, terms, relations);
    for (let frame; (frame = this.frames.at(-1));) {
      const { code } = frame.definition;
      if (frame.next < code.length) this.execute(code[frame.next++], frame);
      else this.leave();
    }
    return this.stack.pop()!.pending;
  }

  private enter(definition: Definition, terms: Call['terms'], relations: Call['relations']): void {
    const termKeys = terms.map(
      (term) => term && `${term.pending.settled.id}@${term.pending.unbound?.start ?? ''}`,
    );
    const key = [...termKeys, ...relations].join();
    const known = this.expanded.get(definition)?.get(key);
    if (known && !promisesForItsUser(definition)) this.stack.push(known);
    else this.frames.push({ definition, terms, relations, key, localCount: this.steps.localCount, next: 0 });
  }

  private leave(): void {
    const call = this.frames.pop()!;
    const { definition, key } = call;
    const result = this.popAcrossEdge();
    this.names.note(result.pending.settled, call, this.frames.length === 0);
    const terms = call.terms.map((it) => it?.pending.settled);
    if (this.frames.length > 0) this.noteUse(definition, call.relations, terms, result.pending);
    if (!this.expanded.has(definition)) this.expanded.set(definition, new Map());
    if (call.localCount === this.steps.localCount) this.expanded.get(definition)!.set(key, result);
    this.stack.push(result);
  }

  private noteUse(
    callee: Use['callee'],
    relations: Use['relations'],
    terms: Use['terms'],
    { settled }: PendingTerm,
  ): void {
    const { definition, next } = this.frames.at(-1)!;
    const span = this.spanOf(definition.code[next - 1].node);
    this.uses.push({ callee, relations, terms, term: settled, span, caller: definition });
  }

  private popAcrossEdge(): Expanded {
    const value = this.stack.pop()!;
    const pending = atEdge(value.pending);
    return pending === value.pending ? value : { ...value, pending };
  }

  private execute(instruction: Instruction, frame: Call): void {
    const { node } = instruction;
    if (Math.max(++this.work, this.make.pool.size) > MAX_TERM_SIZE) {
      throw pastLimit(this.spanOf(node), `${WRITTEN_OUT} is larger`, MAX_TERM_SIZE, 'operators and names');
    }
    switch (instruction.op) {
      case 'apply': {
        const operands = this.stack.splice(this.stack.length - operandCount(instruction.meaning));
        return this.push(
          node,
          instruction.meaning(this.make, ...operands.map(({ pending }) => pending)),
          operands,
        );
      }
      case 'power': {
        const base = this.stack.pop()!;
        return this.push(node, power(this.make, base.pending, instruction.exponent), [base]);
      }
      case 'promise': {
        const body = this.stack.pop()!;
        return this.push(node, this.make.promise(body.pending, promiseName(this.inProgram(node))), [body]);
      }
      case 'compare':
        return this.push(node, this.compare(instruction, frame), []);
      case 'instance':
        return this.push(node, this.instance(instruction, frame), []);
      case 'change': {
        const [relation, ...registers] = namesIn(frame, instruction.relations);
        for (const register of registers) this.named.add(register);
        const step = this.steps.change(instruction.change, relation, registers);
        return this.push(node, this.steps.inTurn(step, this.steps.idle()), []);
      }
      case 'local': {
        const names = this.steps.declareLocals(instruction.locals);
        instruction.positions.forEach((position, at) => (frame.relations[position] = names[at]));
        return this.push(node, this.steps.clearAll(names.filter((name) => this.steps.isRelation(name))), []);
      }
      case 'parameter':
        return void this.stack.push(frame.terms[instruction.position]!);
      case 'orStored':
        return this.orStored(instruction, frame);
      case 'discard':
        return void this.stack.pop();
      case 'warn':
        return this.warn(instruction, frame);
      case 'call': {
        const { callee, relations } = instruction;
        const terms = callee.takesTerm
          .toReversed()
          .map((takes) => (takes ? this.popAcrossEdge() : undefined));
        this.work += relations.length;
        return this.enter(callee, terms.reverse(), namesIn(frame, relations));
      }
    }
  }

  private push(node: Expression, pending: PendingTerm, operands: readonly Expanded[]): void {
    const chain = CHAINING.has(node.kind) ? node.kind : undefined;
    const span = this.spanOf(node);
    let depth = 0;
    for (const operand of operands)
      depth = Math.max(depth, operand.depth + Number(!chain || operand.chain !== chain));
    if (depth > MAX_NESTING) throw pastLimit(span, `${WRITTEN_OUT} is nested deeper`, MAX_NESTING, 'levels');
    if (pending.length > MAX_CHAIN_LENGTH)
      throw pastLimit(span, `${WRITTEN_OUT} is longer`, MAX_CHAIN_LENGTH, 'steps in sequence');
    if (LOOPS.has(node.kind)) noteLoop(pending.settled, span);
    noteTerm(pending.settled, span);
    if (GUARDING.has(node.kind)) {
      const [condition, body] = operands.map(({ pending }) => pending.settled);
      if (node.kind === 'while' || !condition.isTest) this.guarded.push({ condition, body, span });
    }
    this.stack.push({ pending, depth, chain });
  }

  private orStored(instruction: Op<'orStored'>, frame: Call): void {
    const { node, relations } = instruction;
    const [guess, plain] = this.stack.splice(-2);
    const [register] = namesIn(frame, relations);
    this.stored.lookups.push({ term: plain.pending.settled, register });
    this.stack.push(plain);
    for (const labels of this.stored.in(register)) {
      const pick = this.instance(
        { ...instruction, op: 'instance', relations: [labels, relations[1]] },
        frame,
      );
      const settled = withFirstStep(
        plain.pending.settled,
        guess.pending.settled,
        pick.settled,
        this.make.pool,
      );
      const earlier = this.stack.pop()!;
      this.push(node, this.make.or(earlier.pending, { ...plain.pending, settled, travelling: settled }), [
        earlier,
      ]);
    }
  }

  private spanOf(node: Expression): Span {
    return this.inProgram(node).span;
  }

  /** What stands in `std` is placed where the program uses it. */
  private inProgram(node: Expression): Expression {
    for (let i = this.frames.length - 2; i >= 0 && isInStd(node.span.source); i--) {
      const { definition, next } = this.frames[i];
      node = definition.code[next - 1].node;
    }
    return node;
  }

  private compare({ node, sides }: Op<'compare'>, frame: Call): PendingTerm {
    const [left, right] = sides.map((side) => {
      const relation = relationName(side.relation, frame.relations);
      this.named.add(relation);
      return { relation, now: side.now !== undefined && this.steps.isRegister(relation) };
    });
    const now = sides[0].now ?? sides[1].now;
    const relation = [left, right].find((side) => this.steps.isRelation(side.relation))?.relation;
    if (relation !== undefined && now) {
      const name = shownName(relation);
      throw errorAt(
        this.spanOf(node),
        `'${name}' is a relation, and cannot be compared under 'now'`,
        `to ask whether it has the element of X, write 'Is(${name}, X)'`,
      );
    }
    const equal =
      relation === undefined
        ? this.make.condition({ kind: 'equal', left, right }, now)
        : sameSets(this.steps, left.relation, right.relation);
    return node.kind === 'equal' ? equal : this.make.not(equal);
  }

  private instance(instruction: Op<'instance'>, frame: Call): PendingTerm {
    const { module } = instruction;
    const given = namesIn(frame, instruction.relations);
    const name = instanceName(module, given);
    this.work += given.length;
    this.modules.add(module);
    for (const relation of given) this.named.add(relation);
    const pending = isPlain(module, given, (relation) => this.steps.isRelation(relation))
      ? this.plain(instruction, given, name)
      : this.notation(instruction, given, name);
    if (given.length > 0) this.noteUse(module, given, [], pending);
    return pending;
  }

  private notation(instruction: Op<'instance'>, given: readonly string[], name: string): PendingTerm {
    if (!this.notations.has(name)) {
      const pending = termOf(instruction.module, given, this.steps, () => this.whereNamed(instruction));
      this.names.name(pending.settled, name);
      this.notations.set(name, pending);
    }
    return this.notations.get(name)!;
  }

  private plain(instruction: Op<'instance'>, given: readonly string[], name: string): PendingTerm {
    const { module } = instruction;
    if (given.length > 0 && !this.instances.has(name)) {
      const instance = instantiate(module, given, () => this.whereNamed(instruction));
      for (const { body = [] } of instance.rules ?? [instance]) this.work += 1 + body.length;
      this.instances.set(name, instance);
    }
    return module.kind === 'action'
      ? this.make.step(name)
      : this.make.condition({ kind: 'proposition', name });
  }

  /** The innermost use, on the way to this instance, at which the last of its relations was named. */
  private whereNamed(instance: Op<'instance'>): Span {
    let { node, relations } = instance;
    for (const { definition, next } of this.frames.slice(0, -1).reverse()) {
      const positions = relations.filter((ref) => typeof ref === 'number');
      if (positions.length === 0 && !isInStd(node.span.source)) break;
      const call = definition.code[next - 1] as Op<'call'>;
      [node, relations] = [call.node, positions.map((position) => call.relations[position])];
    }
    return node.span;
  }

  private warn({ node, relations, warning }: Op<'warn'>, frame: Call): void {
    const applies = namesIn(frame, relations).every((name) => this.steps.isRegister(name));
    if (applies && !this.warned.has(node)) this.warned.set(node, warning());
  }
}

/** Such a promise is named after the place of its use, so no two uses share a term. */
function promisesForItsUser({ name, code }: Definition): boolean {
  return isInStd(name.source) && code.some(({ op }) => op === 'promise');
}

function namesIn(frame: Call, refs: readonly RelationRef[]): string[] {
  return refs.map((ref) => relationName(ref, frame.relations));
}
