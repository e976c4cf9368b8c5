import type { InputError } from '../../../../support/errors.js';
import { counted, quoted } from '../../../../support/wording.js';
import { CellList, checkCellCount, Elements } from '../../../elements.js';
import {
  faultyRelation,
  type FoundRelation,
  type FoundStructure,
  type ReaderContext,
} from '../../../found.js';
import type { Cursor } from '../cursor.js';
import type { PlainFact } from './plain-fact.js';

/** The relations of a file of facts, in any language, as they are read. A `start` is the offset of a statement. */
export class FactStore {
  readonly elements = new Elements();
  private readonly tables = new Map<string, { arity: number; cells: CellList }>();
  private readonly faults = new Map<string, FoundRelation>();
  private cellCount = 0;
  private skipped = 0;
  private firstSkipped = 0;

  constructor(
    private readonly context: ReaderContext,
    private readonly cursor: Cursor,
  ) {}

  /** Adds the fact at the cursor, and steps over it. */
  addPlain({ name, arity, bounds, end }: PlainFact): void {
    const { cursor, elements } = this;
    const cells = this.cellsFor(name, arity, 1, cursor.at);
    for (let at = 0; at < 2 * arity; at += 2)
      cells.push(elements.addSlice(cursor.text, bounds[at], bounds[at + 1]));
    cursor.moveTo(end);
  }

  /** Where to put the elements of that many tuples. */
  cellsFor(name: string, arity: number, tuples: number, start: number): CellList {
    checkCellCount((this.cellCount += arity * tuples));
    const table = this.declare(name);
    table.arity ||= arity;
    if (table.arity !== arity) {
      const message = `this fact has ${counted(arity, 'argument')}, but the first of ${quoted(name)} has ${table.arity}`;
      this.fault(name, () => this.cursor.error(message, undefined, start));
    }
    return table.cells;
  }

  declare(name: string): { arity: number; cells: CellList } {
    let table = this.tables.get(name);
    if (!table) this.tables.set(name, (table = { arity: 0, cells: new CellList() }));
    return table;
  }

  /** A rule could add tuples to the relation in its head, so that can no longer be read. */
  defineByRule(name: string, start: number): void {
    const hint = 'write out the facts that it derives; for a symmetric relation, use --undirected';
    this.fault(name, () =>
      this.cursor.error(`${quoted(name)} is defined by a rule, and only facts are read`, hint, start),
    );
  }

  skip(start: number): void {
    if (this.skipped++ === 0) this.firstSkipped = start;
  }

  structure(): FoundStructure {
    const { file, notes } = this.context;
    if (this.skipped > 0) {
      const message = `left out ${counted(this.skipped, 'statement')} other than facts, from this line on`;
      notes.push({ message, place: { file, line: this.cursor.place(this.firstSkipped).line } });
    }
    const relations = new Map<string, FoundRelation>();
    for (const [name, { arity, cells }] of this.tables)
      relations.set(name, { arity, tuples: cells.toArray() });
    // Facts of just one relation are a single table, whatever they call it.
    const sound = [...relations.keys()].filter((name) => !this.faults.has(name));
    const offered = sound.length === 1 ? sound[0] : undefined;
    return { domain: this.elements, relations: new Map([...relations, ...this.faults]), offered };
  }

  private fault(name: string, error: () => InputError): void {
    if (!this.faults.has(name)) this.faults.set(name, faultyRelation(error()));
  }
}

export function variableError(cursor: Cursor, name: string, start: number): InputError {
  const hint = 'put quotes around a name that starts with a capital';
  return cursor.error(`${quoted(name)} is a variable, and a fact can have none`, hint, start);
}

export function changesFactsError(cursor: Cursor, start: number): InputError {
  return cursor.error('this directive changes the facts, and cannot be followed here', undefined, start);
}

/**
 * A name as it stands inside that of a compound term: in quotes, unless it reads as one argument without them.
 * So `f("a,b")` and `f(a,b)` are two elements.
 */
export function argumentText(name: string): string {
  if (/^[^",()]+$/.test(name)) return name;
  let depth = 0;
  let isOneArgument = name !== '';
  for (const [sign] of name.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[",()]/g)) {
    if (sign === '(') depth++;
    else if (sign === '"' || depth === 0) isOneArgument = false;
    else if (sign === ')') depth--;
    if (!isOneArgument) break;
  }
  return isOneArgument && depth === 0 ? name : JSON.stringify(name);
}
