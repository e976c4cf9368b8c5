import type { InputError, Place } from '../../support/errors.js';
import type { Relation, Structure } from '../structure.js';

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

const LONGEST_QUOTATION = 60;
const LONGEST_LIST = 8;

/** The user's text for a message: in quotes, on one line, and short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text);
}

export function quotedList(texts: readonly string[]): string {
  return texts.slice(0, LONGEST_LIST).map(quoted).join(', ') + (texts.length > LONGEST_LIST ? ', …' : '');
}

/** "1 cell", "2 cells". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
