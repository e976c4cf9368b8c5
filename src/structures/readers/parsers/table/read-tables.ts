import { InputError } from '../../../../support/errors.js';
import { quoted } from '../../../../support/wording.js';
import { checkCellCount, Elements } from '../../../elements.js';
import {
  faultyRelation,
  type FoundRelation,
  type FoundStructure,
  type ReaderContext,
  type ParseRequest,
  type SingleRelation,
} from '../../../found.js';
import { stemOf } from '../../file-names.js';
import { noteLookalikes } from '../../lookalikes.js';
import { guessDialect, type TableOptions } from './dialect.js';
import { idColumnOf, isEdgeTable } from './gephi.js';
import { rivalry, rivalsOf } from './rivals.js';
import { Table, type Surroundings } from './table.js';

export async function readTable(context: ReaderContext, request: ParseRequest): Promise<SingleRelation> {
  const { isOnlyDomain, ...widths } = request.widths();
  let options: TableOptions = { ...request, ...widths };
  const idColumn = request.columns ? undefined : idColumnOf(context);
  if (idColumn !== undefined && widths.arity === 2) {
    const hint =
      'give the folder that has both it and the table of edges, or --columns 1,2 if its rows are pairs';
    throw new InputError(
      "this may be Gephi's table of nodes, which has no edges",
      { file: context.file, line: 1 },
      hint,
    );
  }
  if (idColumn !== undefined && widths.arity === undefined)
    options = { ...options, arity: 1, columns: [idColumn], header: true };
  const dialect = await guessDialect(context, { ...options, arity: widths.arity });
  const rivals = await rivalsOf(context, dialect, options);
  if (rivals.length === 1 && rivals[0].likeness === 'certain') return rivals[0].read(context, request);
  if (rivals.length > 0) throw rivalry(rivals, context.file);
  const table = await Table.scan(context, dialect, options);
  const domain = new Elements();
  const isElement = (name: string): boolean => table.elements.elementOf(name) !== undefined;
  const relation = table.addTo(domain, { isElement, othersHaveHeaders: false, alone: true });
  noteLookalikes(domain, context.file, context.notes);
  if (isOnlyDomain && relation.arity > 1) {
    const message = `the term reads no relation from this table, whose first ${relation.arity} columns give the domain`;
    context.notes.push({ message, place: { file: context.file } });
  }
  return { domain, ...relation };
}

/** Each table is the relation that its file is named after. `arities` has those that the term knows. */
export async function readFolder(
  folder: string,
  readings: readonly ReaderContext[],
  arities: ReadonlyMap<string, number>,
  request: ParseRequest,
): Promise<FoundStructure> {
  const tables: Table[] = [];
  const edges = readings.find(isEdgeTable);
  for (const context of readings) {
    const arity = arities.get(stemOf(context.file));
    const idColumn = edges && (arity ?? 1) === 1 ? idColumnOf(context) : undefined;
    // --columns is for the tables that have as many.
    let options: TableOptions = {
      ...request,
      arity,
      columns: request.columns?.length === arity ? request.columns : undefined,
    };
    if (context === edges) options = { ...options, arity: arity ?? 2 };
    const dialect = await guessDialect(context, options);
    if (idColumn !== undefined) options = { ...options, arity: 1, columns: [idColumn], header: true };
    const rivals = await rivalsOf(context, dialect, options);
    if (rivals.length > 0) throw rivalry(rivals, context.file, ' on this file alone');
    tables.push(await Table.scan(context, dialect, options));
  }
  const othersHaveHeaders = tables.some(({ evidence }) => evidence === 'strong' || evidence === 'likely');
  const surroundings = (table: Table): Surroundings => ({
    isElement: (name) =>
      tables.some(
        (other) =>
          other.elements.elementOf(name) !== undefined || (other !== table && other.startsWith(name)),
      ),
    othersHaveHeaders,
    alone: tables.length === 1,
  });
  const domain = new Elements();
  const relations = new Map<string, FoundRelation>();
  let cellCount = 0;
  for (const [at, { file }] of readings.entries()) {
    const name = stemOf(file);
    const relation = tables[at].addTo(domain, surroundings(tables[at]));
    checkCellCount((cellCount += relation.tuples.length));
    let fault: string | undefined;
    if (relations.has(name)) fault = `another file of the folder gives the relation ${quoted(name)} too`;
    else if (relation.arity === 0 && relation.tuples.length > 0)
      fault = 'the rows of this table differ in length';
    relations.set(
      name,
      fault ? faultyRelation(new InputError(fault, { file })) : { ...relation, place: { file } },
    );
  }
  noteLookalikes(domain, folder, readings[0].notes);
  return { domain, relations, offered: edges && stemOf(edges.file) };
}
