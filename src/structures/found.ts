import type { Budget } from '../support/budget.js';
import type { Diagnostic, InputError, Place } from '../support/errors.js';
import type { Relation, Structure } from './structure.js';

/** The decoded text of one file, and what every reader needs beside it. */
export interface ReaderContext {
  readonly text: string;
  readonly file: string;
  /** Receives what was guessed or left out. */
  readonly notes: Diagnostic[];
  readonly budget: Budget;
}

export interface FoundRelation extends Relation {
  readonly place?: Place;
  /** What is wrong with the relation. It is raised only if the term reads the relation. */
  readonly fault?: InputError;
}

/** A structure as its file has it, before `bindInputs` has matched it with a term's inputs. */
export interface FoundStructure extends Structure {
  readonly relations: ReadonlyMap<string, FoundRelation>;
}

export function faultyRelation(fault: InputError): FoundRelation {
  return { arity: 0, tuples: new Int32Array(), fault };
}
