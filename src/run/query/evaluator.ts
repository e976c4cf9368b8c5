/** Compiles the operations of one query to closures, for one structure. No text is made, so no name can become code. */
import type { Atom, Call, GoalStep } from '../../query/goal.js';
import {
  type Operation,
  type Quantifier,
  type Scan,
  type Tally,
  emitsOnce,
  hasCall,
} from '../../query/planner.js';
import type { PlannedQuery } from '../../query/queries.js';
import type { Answers } from '../../structures/query.js';
import { type RelationIndex, lowerBound } from '../../structures/relation-index.js';
import { EMPTY } from '../../structures/world.js';
import type { Machine } from '../machine/machine.js';
import type { PackedRun } from '../record/packed-run.js';
import type { Table } from '../storage/table.js';
import { ROOT } from '../storage/trie.js';
import { Agendas, type Compiler, type Procedure, indexesOf } from './agendas.js';
import { PAST_END } from './ordered-set.js';

/** A context in which a quantifier reads this many rows is worth an agenda, should it come again. */
const COSTLY_ROWS = 32;

/** The rows of an input that have given values in some columns. The index is made when it is first needed. */
class Rows {
  from = 0;
  to = 0;
  /** The column after those. */
  column: Int32Array = new Int32Array(0);
  private index: RelationIndex | undefined;

  constructor(
    private readonly makeIndex: () => RelationIndex,
    private readonly keys: readonly number[],
  ) {}

  /** False if there are none. */
  find(values: Int32Array): boolean {
    const { keys } = this;
    const { offsets, columns, size } = this.index ?? this.open();
    let from = 0;
    let to = size;
    if (keys.length > 0) {
      const first = values[keys[0]];
      from = first < 0 ? 0 : offsets[first];
      to = first < 0 ? 0 : offsets[first + 1];
    }
    for (let at = 1; at < keys.length && from < to; at++) {
      from = lowerBound(columns[at], values[keys[at]], from, to);
      to = lowerBound(columns[at], values[keys[at]] + 1, from, to);
    }
    this.from = from;
    this.to = to;
    return from < to;
  }

  private open(): RelationIndex {
    const index = (this.index = this.makeIndex());
    this.column = index.columns[this.keys.length] ?? this.column;
    return index;
  }
}

export class Evaluator implements Compiler {
  readonly values: Int32Array;
  readonly costlyRows: number;

  constructor(
    readonly machine: Machine,
    readonly query: PlannedQuery,
    private readonly contexts?: Table,
  ) {
    const { world, optimisations } = machine;
    this.values = new Int32Array(query.terms.length);
    for (const { index, constant } of query.terms)
      if (constant !== undefined) this.values[index] = constant === null ? EMPTY : world.asRegister(constant);
    this.costlyRows = optimisations.agendas ? COSTLY_ROWS * optimisations.patience : Infinity;
  }

  withContexts(contexts: Table): Evaluator {
    return new Evaluator(this.machine, this.query, contexts);
  }

  /** Gives the parameters their values, once the machine has left the node that had these registers. */
  load(registers: ArrayLike<number> = this.machine.registers): void {
    const { parameters } = this.query;
    for (let at = 0; at < parameters.length; at++) {
      const { index, slot } = parameters[at];
      this.values[index] = slot! < registers.length ? registers[slot!] : this.machine.trail.slots[slot!];
    }
  }

  /** Makes the steps with the values as they stand. The machine has left its node for the first already. */
  walk(steps: readonly GoalStep[], witness: PackedRun | null): void {
    const { machine } = this;
    for (let at = 0; at < steps.length; at++) {
      const { site, values } = steps[at];
      const live = machine.liveness.of(site.target);
      const parentRegisters = live.steps.length > 0 ? machine.copyOfRegisters() : null;
      machine.work.step(site.id);
      if (at > 0) machine.leave(site, live);
      for (let rule = 0; rule < values.length; rule++)
        machine.trail.write(site.rules[rule].head, this.values[values[rule].index]);
      if (parentRegisters) machine.arrive(live, parentRegisters);
      witness?.push(site, machine.registers);
    }
  }

  compile(operation: Operation, emit?: Procedure): Procedure {
    const { values } = this;
    switch (operation.kind) {
      case 'emit':
        return emit!;
      case 'all':
      case 'any':
        return junction(
          operation.kind,
          operation.parts.map((part) => this.compile(part, emit)),
        );
      case 'not': {
        if (operation.body.kind === 'atom') return this.probe(operation.body, false);
        const body = this.compile(operation.body);
        return () => !body();
      }
      case 'equal': {
        const [one, other] = indexesOf(operation.terms);
        return () => values[one] === values[other];
      }
      case 'let': {
        const [variable, value] = indexesOf([operation.variable, operation.value]);
        return () => ((values[variable] = values[value]), true);
      }
      case 'atom':
        return this.probe(operation, true);
      case 'call':
        return () => this.call(operation);
      case 'tally':
        return this.tally(operation);
      case 'scan': {
        const scan = this.scan(operation, emit);
        return operation.quantifier
          ? this.withAgendas(operation.quantifier, scan, (agendas) => agendas.next(0) !== PAST_END)
          : scan;
      }
    }
  }

  slice({ atom, order, boundCount }: Scan): (() => Answers) | null {
    if (atom.relation.kind === 'domain') return () => this.machine.world.inputElements();
    if (atom.relation.kind !== 'input') return null;
    const rows = this.rows(atom.relation.name, atom, order.slice(0, boundCount + 1), boundCount);
    return () => (rows.find(this.values) ? rows.column.subarray(rows.from, rows.to) : []);
  }

  private rows(input: string, { terms }: Atom, order: readonly number[], boundCount: number): Rows {
    const keys = order.slice(0, boundCount).map((column) => terms[column].index);
    return new Rows(() => this.machine.world.index(input, order), keys);
  }

  private tableOf({ relation }: Atom): Table {
    return relation.kind === 'table' ? this.machine.trail.tables[relation.set.id] : this.contexts!;
  }

  private sizeOf(kind: 'domain' | 'universe'): number {
    const { structure, universe } = this.machine.world;
    return kind === 'domain' ? structure.domain.size : universe;
  }

  private probe(atom: Atom, sign: boolean): Procedure {
    const { values } = this;
    const { relation, terms } = atom;
    const positions = indexesOf(terms);
    const [first, second] = positions;
    if (relation.kind === 'input') {
      const rows = this.rows(relation.name, atom, [...terms.keys()], terms.length);
      return () => rows.find(values) === sign;
    }
    if (relation.kind === 'domain' || relation.kind === 'universe') {
      const size = this.sizeOf(relation.kind);
      return () => (values[first] >= 0 && values[first] < size) === sign;
    }
    const table = this.tableOf(atom);
    const { tuples } = table;
    if (terms.length === 1) return () => tuples.has(ROOT, values[first]) === sign;
    if (terms.length === 2)
      return () => tuples.has(tuples.find(ROOT, values[first]), values[second]) === sign;
    return () => table.has(values, positions) === sign;
  }

  private scan({ atom, order, boundCount, body: operation }: Scan, emit?: Procedure): Procedure {
    const { values } = this;
    const { work } = this.machine;
    const site = this.query.site.id;
    const { relation, terms } = atom;
    const variable = terms[order[boundCount]].index;
    // The usual body asks that a table's value be in the domain, makes a test and goes on. That takes one call less each.
    const parts = operation.kind === 'all' ? operation.parts : [operation];
    const isInDomain = (it: Operation): boolean =>
      it.kind === 'atom' && it.relation.kind === 'domain' && it.terms[0].index === variable;
    const [least, limit] = parts.some(isInDomain) ? [0, this.sizeOf('domain')] : [EMPTY, PAST_END];
    const [test = always, ...others] = parts
      .filter((it) => !isInDomain(it))
      .map((it) => this.compile(it, emit));
    const rest = junction('all', others);
    const through = (list: Int32Array, from: number, to: number): boolean => {
      // In a column of an input that is not the last, a value comes once for each row.
      for (let at = from, previous = PAST_END; at < to; at++) {
        const value = list[at];
        if (value === previous || value < least || value >= limit) continue;
        values[variable] = previous = value;
        if (test() && (rest === always || rest())) return (work.read(site, at + 1 - from), true);
      }
      work.read(site, to - from);
      return false;
    };

    if (relation.kind === 'input') {
      const rows = this.rows(relation.name, atom, order, boundCount);
      return () => rows.find(values) && through(rows.column, rows.from, rows.to);
    }
    if (relation.kind === 'domain' || relation.kind === 'universe') {
      const size = this.sizeOf(relation.kind);
      return () => through(this.machine.world.elements(), 0, size);
    }
    const index = this.tableOf(atom).index(order);
    const keys = order.slice(0, boundCount).map((column) => terms[column].index);
    // A call undoes what it changes, but may leave the members in another order.
    const mayMove = hasCall(operation);
    return () => {
      const trie = index();
      const node = trie.findAll(values, keys);
      const from = trie.firstMember(node);
      const to = from + trie.memberCount(node);
      return mayMove ? through(trie.pool.slice(from, to), 0, to - from) : through(trie.pool, from, to);
    };
  }

  private tally({ counting, quantifiers, parts }: Tally): Procedure {
    const { values } = this;
    const { uses } = this.machine.work;
    const measures = quantifiers.map((quantifier, at) => {
      const { index } = quantifier.variable;
      const seen = emitsOnce(parts[at], quantifier.variable) ? null : new Set<number>();
      let size = 0;
      const list = this.compile(parts[at], () => (seen ? seen.add(values[index]) : size++, false));
      const measure = (): number => {
        size = 0;
        seen?.clear();
        list();
        return seen?.size ?? size;
      };
      return this.withAgendas(quantifier, measure, (agendas) => agendas.count());
    });
    const sizes = measures.map(() => 0);
    return () => {
      uses.counting++;
      for (let at = 0; at < sizes.length; at++) sizes[at] = measures[at]();
      return counting.accepts(sizes);
    };
  }

  private withAgendas<T>(quantifier: Quantifier, scan: () => T, ask: (agendas: Agendas) => T): () => T {
    const { costlyRows } = this;
    const { work } = this.machine;
    let agendas: Agendas | undefined;
    return () => {
      if (agendas !== undefined && agendas.wasCostly) return ask(agendas);
      const { rows } = work;
      const answer = scan();
      if (work.rows - rows >= costlyRows) (agendas ??= new Agendas(quantifier, this)).noteCostly();
      return answer;
    };
  }

  private call({ steps, variable }: Call): boolean {
    const { trail } = this.machine;
    const mark = trail.mark();
    this.walk(steps, null);
    const holds = this.machine.variableHolds(variable);
    trail.undoTo(mark);
    return holds;
  }
}

const always: Procedure = () => true;

function junction(kind: 'all' | 'any', [first, ...others]: readonly Procedure[]): Procedure {
  if (!first) return kind === 'all' ? always : () => false;
  if (others.length === 0) return first;
  const rest = junction(kind, others);
  return kind === 'all' ? () => first() && rest() : () => first() || rest();
}
