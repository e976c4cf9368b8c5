import { elementText } from '../render/element-text.js';
import type { Held } from '../run/record/result.js';
import { tableText } from '../structures/write-table.js';
import { wrongArgument } from './arguments.js';
import { type CallOptions, withinAsync } from './calls.js';
import type { ShowOptions } from './held.js';

/** The `held` of a result, as CSV that `readStructure` reads back. */
export async function heldCsv(held: Held, options: ShowOptions & CallOptions = {}): Promise<string> {
  return withinAsync(options, async (budget) => {
    if (!Array.isArray(held) || !held.every((tuple) => isTuple(tuple) && tuple.length === held[0].length))
      throw wrongArgument('the tuples', 'the `held` of a result', held);
    // A relation of no columns has no table.
    if (held[0]?.length === 0) return '()\n';
    const names = (held as Held).map((tuple) =>
      tuple.every((name) => typeof name === 'string')
        ? tuple
        : tuple.map((name) => (typeof name === 'string' ? name : elementText(name))),
    );
    return tableText(names, options.show?.[0] ?? 'held', budget);
  });
}

function isTuple(value: unknown): value is Held[number] {
  const isName = (name: unknown): boolean =>
    typeof name === 'string' || typeof Object(name).label === 'string';
  return Array.isArray(value) && value.every(isName);
}
