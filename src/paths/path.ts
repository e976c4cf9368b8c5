import * as z from 'zod/mini';
import type { StructureJson } from '../structures/json.js';
import type { ElementName } from '../structures/world.js';
import { InputError } from '../support/errors.js';
import { checkShape } from '../support/json-shape.js';

export interface PathState {
  /** The abstract propositions that hold here. */
  readonly props?: readonly string[];
  /** The abstract actions that hold of the step into this state. */
  readonly via?: readonly string[];
  /** A register that is left out, or null, is empty. */
  readonly registers?: Readonly<Record<string, ElementName | number | null>>;
}

/** A path as it is written in JSON. */
export interface Path {
  /** What defined modules are evaluated on. */
  readonly structure?: StructureJson;
  readonly states: readonly PathState[];
  /** The first position by default. */
  readonly from?: number;
  /** The last position by default. */
  readonly to?: number;
}

const names = z.optional(z.array(z.string()));
const registers = z.custom(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'an object',
);
const element = z.union([z.string(), z.int(), z.null(), z.strictObject({ label: z.string() })]);
const pathShape = z.strictObject({
  structure: z.optional(z.unknown()),
  states: z
    .array(z.strictObject({ props: names, via: names, registers: z.optional(registers) }))
    .check(z.minLength(1)),
  from: z.optional(z.int()),
  to: z.optional(z.int()),
});

/** Checks the shape of a path. Its names and its structure are checked against the automaton that reads it. */
export function pathFromJson(value: unknown, file?: string): Path {
  if (typeof value !== 'object' || value === null || !('states' in value) || 'stage' in value) {
    const hint = 'a path looks like {"states": [{"props": ["p"]}, {"via": ["a"]}]}';
    throw new InputError('this is not a path', { file }, hint);
  }
  const path = checkShape(pathShape, value, file) as Path;
  // Not a zod record, which would drop a register named __proto__.
  path.states.forEach(({ registers = {} }, position) => {
    for (const [name, held] of Object.entries(registers)) {
      if (typeof held === 'string' || Number.isSafeInteger(held)) continue;
      checkShape(element, held, file, ['states', position, 'registers', name]);
    }
  });
  return path;
}
