import { nearestName } from '../support/suggest.js';
import { errorAt, lineOf } from '../syntax/source.js';
import type { Declaration, Name, Parameter } from '../syntax/tree.js';
import { isInStd } from './std.js';
import type { Input, LabelSet, Vocabulary } from './vocabulary.js';

/** What a use asks of a relation. */
export interface Requirement {
  readonly arity?: number;
  /** It is the head of a rule. */
  readonly written?: boolean;
  /** It is in the body of a rule, or is compared. */
  readonly read?: boolean;
  /** It is a side of a comparison. */
  readonly compared?: boolean;
}

/** A relation's name, or the position of a parameter that stands for one. */
export type RelationRef = string | number;

interface DeclaredRelation {
  readonly kind: 'input' | 'label' | 'register';
  readonly arity: number;
  readonly name: Name;
}

/** The name space of relations. A rule's head declares a register, so uses are checked once all are known. */
export class Relations {
  private readonly declared = new Map<string, DeclaredRelation>();
  private readonly inputs: Input[] = [];
  private readonly labels: LabelSet[] = [];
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

  /** An input or a set of labels, which may have many elements. */
  isSet(name: string): boolean {
    return this.declared.get(name)?.kind === 'input' || this.labels.some((set) => set.name === name);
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

  private check(name: Name, { arity, written, compared }: Requirement): void {
    const { text } = name;
    const relation = this.declared.get(text);
    if (!relation) {
      const nearest = nearestName(
        text,
        [...this.declared.keys()].filter((it) => !this.isOfStd(it)),
      );
      const declare = `declare it with 'input ${text}/${arity ?? 1}'${(arity ?? 1) === 1 ? ` or 'register ${text}'` : ''}`;
      throw errorAt(name, `unknown relation '${text}'`, nearest ? `did you mean '${nearest}'?` : declare);
    }
    if (written && relation.kind !== 'register') {
      const message = `'${text}' is ${relation.kind === 'input' ? 'an input' : 'a label'}, and cannot be the head of a rule`;
      throw errorAt(name, message, 'inputs and labels never change; only a register can be written');
    }
    if (arity === undefined || arity === relation.arity) return;
    if (compared)
      throw errorAt(name, `only unary relations can be compared, but '${text}' has arity ${relation.arity}`);
    const hint = relation.kind === 'input' ? undefined : `a ${relation.kind} is unary`;
    throw errorAt(name, `'${text}' has arity ${relation.arity}, but is used with arity ${arity}`, hint);
  }
}

/** The relations that one declaration sees: its parameters, and behind them those of the file. */
export class RelationScope {
  /** For each parameter that is used as a relation, what its argument must meet. */
  readonly needs: (Requirement | undefined)[];
  private readonly positions = new Map<string, number>();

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

  refer(name: Name, need: Requirement): RelationRef {
    const position = this.positions.get(name.text);
    if (position === undefined) {
      this.relations.use(name, need);
      return name.text;
    }
    const { arity = need.arity, written, read, compared } = this.needs[position] ?? {};
    if (need.arity !== undefined && need.arity !== arity) {
      throw errorAt(
        name,
        `'${name.text}' is used with arity ${need.arity} here, but with arity ${arity} before`,
      );
    }
    this.needs[position] = {
      arity,
      written: written || need.written,
      read: read || need.read,
      compared: compared || need.compared,
    };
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
