import { MAX_ARITY } from '../support/size-limits.js';
import { nearestName } from '../support/suggest.js';
import { errorAt, lineOf, pastLimit } from '../syntax/source.js';
import type { Declaration, LocalSyntax, Name, Parameter } from '../syntax/tree.js';
import { isInStd } from './std.js';
import type { Input, LabelSet, Vocabulary } from './vocabulary.js';

/** What a use asks of a relation. What it does not ask is left out. */
export interface Requirement {
  readonly arity?: number;
  /** It is the head of a module's rule. */
  readonly written?: true;
  /** It is a head in `rules` or `stages`. */
  readonly derived?: true;
  /** It is given to `add`, `remove` or `clear`. By the last two, it `shrinks`. */
  readonly changed?: true;
  readonly shrinks?: true;
  /** Its element is added or removed. */
  readonly copied?: true;
  /** It is in the body of a rule, or is compared. */
  readonly read?: true;
  /** It is a side of a comparison. */
  readonly compared?: true;
}

/** A relation's name, or the position of a parameter or a local name that stands for one. */
export type RelationRef = string | number;

interface DeclaredRelation {
  readonly kind: 'input' | 'label' | 'register' | 'relation';
  readonly arity: number;
  readonly name: Name;
}

/** The name space of relations. A rule's head declares a register or a relation, so uses are checked once all are known. */
export class Relations {
  private readonly declared = new Map<string, DeclaredRelation>();
  private readonly inputs: Input[] = [];
  private readonly labels: LabelSet[] = [];
  private readonly shrinking = new Set<string>();
  private readonly read = new Set<string>();
  /** Each register that a rule writes, where it first does. */
  private readonly written = new Map<string, Name>();
  private uses: [Name, Requirement][] = [];

  declare(declaration: Declaration): void {
    if (declaration.kind === 'input') {
      for (const { name, arity } of declaration.inputs) {
        const input = { name: name.text, arity: Number(arity.text) };
        if (input.arity < 1) throw errorAt(arity, 'the arity of an input must be 1 or more');
        if (!Number.isSafeInteger(input.arity)) throw errorAt(arity, 'this arity is too large');
        // Each file may say which inputs it needs.
        const earlier = this.declared.get(name.text);
        if (earlier?.kind === 'input' && earlier.arity === input.arity && earlier.name.source !== name.source)
          continue;
        this.add({ kind: 'input', arity: input.arity, name });
        this.inputs.push(input);
      }
    } else if (declaration.kind === 'relation') {
      for (const relation of declaration.relations) this.add(declaredBy(relation));
    } else if (declaration.kind === 'labels') {
      const { name, members } = declaration;
      for (const label of [name, ...members]) this.add({ kind: 'label', arity: 1, name: label });
      this.labels.push({ name: name.text, members: members.map(({ text }) => text) });
    } else if (declaration.kind === 'register') {
      for (const name of declaration.names) this.add({ kind: 'register', arity: 1, name });
    }
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  kindOf(name: string): DeclaredRelation['kind'] | undefined {
    return this.declared.get(name)?.kind;
  }

  canShrink(name: string): boolean {
    return this.shrinking.has(name);
  }

  isRegister(name: string): boolean {
    return this.declared.get(name)?.kind === 'register';
  }

  isOfStd(name: string): boolean {
    return this.declared.has(name) && isInStd(this.declared.get(name)!.name.source);
  }

  isWritten(name: string): boolean {
    return this.written.has(name);
  }

  isFirstDeclaredAt(name: Name): boolean {
    return this.declared.get(name.text)?.name === name;
  }

  /** What a message calls it, if it is unary. */
  unaryKind(name: string): string | undefined {
    const { kind, arity } = this.declared.get(name) ?? {};
    return arity === 1 ? `${kind === 'input' ? 'an' : 'a'} ${kind}` : undefined;
  }

  arityOf(name: string): number | undefined {
    return this.declared.get(name)?.arity;
  }

  /** An input, a relation or a set of labels, which may have many elements. */
  isSet(name: string): boolean {
    return ['input', 'relation'].includes(this.kindOf(name)!) || this.labels.some((set) => set.name === name);
  }

  /** The registers that something reads, and those that are only written. */
  registersByUse(): { read: string[]; unread: Name[] } {
    return {
      read: [...this.read].filter((name) => this.isRegister(name) && !this.isOfStd(name)),
      unread: [...this.written.values()].filter(({ text }) => !this.read.has(text)),
    };
  }

  use(name: Name, need: Requirement): void {
    if (need.read) this.read.add(name.text);
    if (need.written && !this.written.has(name.text)) this.written.set(name.text, name);
    if (need.written && !this.has(name.text)) this.add({ kind: 'register', arity: 1, name });
    if (need.derived && !this.has(name.text)) this.add({ kind: 'relation', arity: need.arity!, name });
    if (need.shrinks) this.shrinking.add(name.text);
    this.uses.push([name, need]);
  }

  checkUses(): void {
    for (const [name, need] of this.uses) this.check(name, need);
    this.uses = [];
  }

  /** Inputs and labels as they are declared, and registers by name. */
  vocabulary(): Pick<Vocabulary, 'inputs' | 'labels' | 'registers'> {
    const registers = [...this.declared.keys()].filter((name) => this.isRegister(name)).sort();
    return { inputs: this.inputs, labels: this.labels, registers };
  }

  private add(relation: DeclaredRelation): void {
    const earlier = this.declared.get(relation.name.text);
    if (earlier) throw declaredTwice(relation.name, earlier.name);
    this.declared.set(relation.name.text, relation);
  }

  private check(name: Name, need: Requirement): void {
    const { arity } = need;
    const { text } = name;
    const relation = this.declared.get(text);
    if (!relation) {
      const nearest = nearestName(
        text,
        [...this.declared.keys()].filter((it) => !this.isOfStd(it)),
      );
      const word = need.changed || arity === 0 ? 'relation' : 'input';
      const isRegister = word === 'input' && (arity ?? 1) === 1;
      const declare = `declare it with '${word} ${text}/${arity ?? 1}'${isRegister ? ` or 'register ${text}'` : ''}`;
      throw errorAt(name, `unknown relation '${text}'`, nearest ? `did you mean '${nearest}'?` : declare);
    }
    checkUse(name, need, relation);
  }
}

function declaredBy({ name, arity }: LocalSyntax): DeclaredRelation {
  if (!arity) return { kind: 'register', arity: 1, name };
  if (Number(arity.text) > MAX_ARITY) throw pastLimit(arity, 'this arity is larger', MAX_ARITY, 'columns');
  return { kind: 'relation', arity: Number(arity.text), name };
}

function checkUse(name: Name, need: Requirement, { kind, arity }: DeclaredRelation): void {
  const { text } = name;
  const is = `'${text}' is ${kind === 'input' ? 'an' : 'a'} ${kind}`;
  if (need.written && kind === 'relation')
    throw errorAt(
      name,
      `${is}, and a module writes only registers`,
      `change it by 'add(${text}, …)', or in 'rules'`,
    );
  if (need.written && kind !== 'register')
    throw errorAt(
      name,
      `${is}, and cannot be the head of a rule`,
      'inputs and labels never change; only a register can be written',
    );
  if ((need.derived || need.changed) && kind !== 'relation') {
    const hint = kind === 'register' ? 'a register holds one element' : 'inputs and labels never change';
    throw errorAt(
      name,
      `${is}, but a relation is needed here`,
      `${hint}; declare another name with 'relation'`,
    );
  }
  if (need.copied && kind === 'relation')
    throw errorAt(
      name,
      `${is}, but a register is needed here`,
      'pick one of its elements first, or write a rule',
    );
  if (need.arity === undefined || need.arity === arity) return;
  if (need.compared)
    throw errorAt(name, `only unary relations can be compared, but '${text}' has arity ${arity}`);
  const hint = kind === 'input' || kind === 'relation' ? undefined : `a ${kind} is unary`;
  throw errorAt(name, `'${text}' has arity ${arity}, but is used with arity ${need.arity}`, hint);
}

type Local = DeclaredRelation & { readonly position: number };

/** The relations that one declaration sees: its local names, its parameters, and behind them those of the file. */
export class RelationScope {
  /** For each parameter that is used as a relation, what its argument must meet. */
  readonly needs: (Requirement | undefined)[];
  private readonly positions = new Map<string, number>();
  private readonly locals: Map<string, Local>[] = [];
  private localCount = 0;

  constructor(
    private readonly relations: Relations,
    readonly parameters: readonly Parameter[],
  ) {
    this.needs = parameters.map(() => undefined);
    parameters.forEach(({ name }, position) => {
      const earlier = this.positions.get(name.text);
      if (earlier !== undefined) throw declaredTwice(name, parameters[earlier].name);
      this.positions.set(name.text, position);
    });
  }

  positionOf(name: string): number | undefined {
    return this.positions.get(name);
  }

  /** Until `leave`, these names hide all others. Returns their positions, which come after the parameters. */
  enter(locals: readonly LocalSyntax[]): number[] {
    const entered = new Map<string, Local>();
    for (const local of locals) {
      const earlier = entered.get(local.name.text);
      if (earlier) throw declaredTwice(local.name, earlier.name);
      entered.set(local.name.text, {
        ...declaredBy(local),
        position: this.parameters.length + this.localCount++,
      });
    }
    this.locals.push(entered);
    return [...entered.values()].map(({ position }) => position);
  }

  leave(): void {
    this.locals.pop();
  }

  local(name: string): Local | undefined {
    return this.locals.findLast((entered) => entered.has(name))?.get(name);
  }

  refer(name: Name, need: Requirement): RelationRef {
    const local = this.local(name.text);
    if (local) {
      checkUse(name, need, local);
      return local.position;
    }
    const position = this.positions.get(name.text);
    if (position === undefined) {
      this.relations.use(name, need);
      return name.text;
    }
    const { arity = need.arity, ...earlier } = this.needs[position] ?? {};
    if (need.arity !== undefined && need.arity !== arity) {
      throw errorAt(
        name,
        `'${name.text}' is used with arity ${need.arity} here, but with arity ${arity} before`,
      );
    }
    this.needs[position] = { ...earlier, ...need, arity };
    return position;
  }
}

export function relationName(ref: RelationRef, given: readonly string[]): string {
  return typeof ref === 'number' ? given[ref] : ref;
}

export function declaredTwice(name: Name, earlier: Name): Error {
  return errorAt(
    name,
    `'${name.text}' is declared twice`,
    `it is first declared on ${lineOf(earlier, earlier.source !== name.source)}`,
  );
}
