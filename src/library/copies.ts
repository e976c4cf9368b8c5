// Results survive JSON.stringify and structuredClone. A copy has lost its methods, and gets them back here.
import { RecordedRun } from '../run/record/recorded-run.js';
import type { Run, Step } from '../run/record/result.js';
import type { FoundStructure } from '../structures/found.js';
import { type StructureJson, structureFromJson, structureToJson } from '../structures/json.js';
import type { Domain, Structure } from '../structures/structure.js';
import { checkObject, kindOf, wrongArgument } from './arguments.js';

/** How a field of any result is made whole again. */
const RESTORERS = Object.entries<(copy: never) => unknown>({
  run: asRun,
  acceptingRun: asRun,
  stuckRun: asRun,
  structure: (copy: Structure) => copyableStructure(asSoundStructure(copy)),
  count: (copy: unknown) => (typeof copy === 'string' && /^\d+$/.test(copy) ? BigInt(copy) : copy),
});

/** A result that has been cloned, posted or parsed from its JSON, with its runs and its structure in working order. */
export function restore<Result extends object>(copy: Result): Result {
  checkObject('the result', copy);
  const result = { ...copy } as Record<string, unknown>;
  for (const [field, restorer] of RESTORERS)
    if (field in result) result[field] = restorer(result[field] as never);
  return copyableResult(result as Result);
}

/** JSON has no `bigint`, so a count is written as its digits, as the command writes it. */
export function copyableResult<Result extends object>(result: Result): Result {
  if (!('count' in result)) return result;
  return withHidden(result, { toJSON: () => ({ ...result, count: String(result.count) }) });
}

/** Its JSON is the structure's JSON form. A clone keeps the packed tuples, and lists the `elements`. */
export function copyableStructure({ domain, relations }: Structure): Structure {
  const data = {
    size: domain.size,
    get elements() {
      return structureToJson({ domain, relations: new Map() }).domain;
    },
  };
  const methods: Omit<Domain, 'size'> = {
    nameOf: (element) => domain.nameOf(element),
    elementOf: (name) => domain.elementOf(name),
  };
  const toJSON = (): StructureJson => structureToJson({ domain, relations });
  return withHidden({ domain: withHidden(data, methods), relations }, { toJSON });
}

/** From a `Structure`, its clone, or the JSON form. */
export function asStructure(value: Structure | StructureJson): FoundStructure {
  if (kindOf(value) === 'Promise')
    throw wrongArgument('the structure', 'a Structure or its JSON form', value);
  const { domain, relations } = Object(value) as Structure;
  if (typeof relations?.get !== 'function') return structureFromJson(value);
  if (typeof domain?.nameOf === 'function') return value as Structure;
  const { elements } = Object(domain) as { elements?: unknown };
  if (elements === undefined) throw wrongArgument('"relations"', 'an object', relations);
  return { domain: structureFromJson({ domain: elements }).domain, relations };
}

/** With no term to say which relations are read, a fault in any of them counts. */
export function asSoundStructure(value: Structure | StructureJson): Structure {
  const structure = asStructure(value);
  for (const { fault } of structure.relations.values()) if (fault) throw fault;
  return structure;
}

/** From a `Run`, its clone, its JSON, or a list of its steps. */
export function asRun(value: Run): Run {
  if (typeof value?.step === 'function') return value;
  const asJson = (step: Step): unknown =>
    kindOf(step?.writes) === 'Map' ? { ...step, writes: Object.fromEntries(step.writes) } : step;
  const run = RecordedRun.fromCopy(Array.isArray(value) ? value.map(asJson) : value);
  if (run) return run;
  throw wrongArgument('the run', 'a Run', value, 'only a result with the verdict accept or stuck has a run');
}

/** A clone leaves out what is not enumerable, and would refuse a function that is. */
function withHidden<Data extends object, Methods extends object>(
  data: Data,
  methods: Methods,
): Data & Methods {
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(data, name, { value });
  return data as Data & Methods;
}
