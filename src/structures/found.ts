import type { Budget } from '../support/budget.js';
import type { Diagnostic, InputError, Place } from '../support/errors.js';
import type { Domain, Relation, Structure } from './structure.js';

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
  /** The relation that stands for the term's one input of arity two or more, if none has its name. */
  readonly offered?: string;
}

/** What a file with a single table or graph holds. Its relation has no name. */
export interface SingleRelation extends Relation {
  readonly domain: Domain;
}

/** `line` is where it starts, in a file that may hold several. */
export type Found = (FoundStructure | SingleRelation) & { readonly line?: number };

/** What the user and the term ask of a file. */
export interface ParseRequest {
  /** The name that `--format` gave. */
  readonly format?: string;
  readonly header?: boolean;
  /** Counted from 1. */
  readonly columns?: readonly number[];
  readonly comments?: boolean;
  readonly undirected?: boolean;
  /** The names that `--set` gives, which must be elements. */
  readonly named: ReadonlySet<string>;
  /** For a file of one relation. Throws if the term needs more. */
  widths(): Widths;
}

export interface Widths {
  /** The arity of the input that the relation is for, if the term reads one. */
  readonly arity?: number;
  /** With no arity, the most columns that hold elements. With neither, all do, and rows may have any length. */
  readonly maxWidth?: number;
  /** A term is given, but takes only its domain from the file. */
  readonly isOnlyDomain?: boolean;
}

export function faultyRelation(fault: InputError): FoundRelation {
  return { arity: 0, tuples: new Int32Array(), fault };
}
