import * as machines from '../turing/from-turing.js';
import { textOf } from './arguments.js';
import { within } from './calls.js';
import type { FileOptions } from './sources.js';

/** From the description of a Turing machine, the text of a program that accepts what the machine accepts. */
export function fromTuring(description: string | Uint8Array, options: FileOptions = {}): string {
  return within(options, () => machines.fromTuring(textOf(description, options.file), options));
}
