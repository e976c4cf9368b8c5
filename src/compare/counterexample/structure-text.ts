import type { StructureJson } from '../../structures/json.js';
import { counted } from '../../support/wording.js';

const MAX_TUPLES = 40;

/** A structure whose elements are numbers, with a line for each relation. */
export function structureLines({ domain, relations = {} }: StructureJson): string[] {
  const set = (items: readonly string[]): string =>
    `{${items.slice(0, MAX_TUPLES).join(', ')}${items.length > MAX_TUPLES ? `, … ${counted(items.length, 'item')} in all` : ''}}`;
  const elements = Array.from({ length: Number(domain) }, (_, element) => String(element));
  const lines = Object.entries(relations).map(([name, tuples]) => {
    const items = tuples.map((tuple) => (Array.isArray(tuple) ? `(${tuple.join(', ')})` : String(tuple)));
    return `${name} = ${set(items)}`;
  });
  return [`domain ${set(elements)}`, ...lines].map((line) => `  ${line}`);
}
