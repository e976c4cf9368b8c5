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
import { Table, type Surroundings } from './table.js';

export async function readTable(context: ReaderContext, request: ParseRequest): Promise<SingleRelation> {
  const { isOnlyDomain, ...widths } = request.widths();
  const table = await Table.scan(context, { ...request, ...widths });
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
  for (const context of readings) {
    tables.push(await Table.scan(context, { ...request, arity: arities.get(stemOf(context.file)) }));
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
  return { domain, relations };
}
