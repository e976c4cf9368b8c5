import { InputError } from '../support/errors.js';
import { MAX_DOMAIN_SIZE, MAX_STRUCTURE_CELLS } from '../support/size-limits.js';
import { NameIndex } from './name-index.js';
import type { Domain } from './structure.js';

/** Names that are natural numbers below this index an array, and so need no string. */
const INDEXED_NUMBERS = 2 ** 24;
const INDEXED_DIGITS = 8;
const ZERO = 0x30;

/** One spelling for names that look the same: composed accents, plain spaces and plain primes. */
export function canonicalName(name: string): string {
  if (!/[\x80-\uffff]/.test(name)) return name;
  return name
    .normalize('NFC')
    .replace(/[\xa0\u2007\u202f]/g, ' ')
    .replaceAll('′', "'");
}

/** The number that a stretch of text spells with no sign and no leading zero, if it is indexed. Else -1. */
function indexedNumber(text: string, start: number, end: number): number {
  const length = end - start;
  if (length === 0 || length > INDEXED_DIGITS || (length > 1 && text.charCodeAt(start) === ZERO)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value < INDEXED_NUMBERS ? value : -1;
}

export function checkDomainSize(size: number): void {
  if (size <= MAX_DOMAIN_SIZE) return;
  throw new InputError(`a domain may have at most ${MAX_DOMAIN_SIZE.toLocaleString('en')} elements`);
}

export function checkCellCount(cells: number): void {
  if (cells <= MAX_STRUCTURE_CELLS) return;
  const limit = MAX_STRUCTURE_CELLS.toLocaleString('en');
  throw new InputError(`the tuples of a structure may have at most ${limit} entries in all`);
}

/** A domain that grows as a file mentions elements. */
export class Elements implements Domain {
  private readonly names: (string | number)[] = [];
  private readonly byName = new NameIndex();
  /** Holds each element plus one, so that fresh memory means "not yet mentioned". */
  private byNumber = new Int32Array(16);

  /** It begins with the elements named 0 to `numbered` - 1, at no cost. */
  constructor(private readonly numbered = 0) {}

  get size(): number {
    return this.numbered + this.names.length;
  }

  nameOf(element: number): string {
    return String(element < this.numbered ? element : this.names[element - this.numbered]);
  }

  elementOf(name: string): number | undefined {
    const number = indexedNumber(name, 0, name.length);
    if (number >= 0 && number < this.numbered) return number;
    if (number >= 0) return this.byNumber[number] > 0 ? this.byNumber[number] - 1 : undefined;
    const canonical = canonicalName(name);
    const element = this.byName.find(canonical, 0, canonical.length);
    return element < 0 ? undefined : element;
  }

  /** The elements so far, without any that are added later. */
  asItStands(): Domain {
    const { size } = this;
    const elementOf = (name: string): number | undefined => {
      const element = this.elementOf(name);
      return element !== undefined && element < size ? element : undefined;
    };
    return { size, nameOf: (element) => this.nameOf(element), elementOf };
  }

  add(name: string): number {
    return this.addSlice(name, 0, name.length);
  }

  /** Adds the element that `text` names from `start` up to `end`. */
  addSlice(text: string, start: number, end: number): number {
    const number = indexedNumber(text, start, end);
    if (number >= 0) return this.addInteger(number);
    const known = this.byName.find(text, start, end);
    if (known >= 0) return known;
    const spelling = text.slice(start, end);
    const name = canonicalName(spelling);
    const element = name === spelling ? this.append(name) : this.add(name);
    this.byName.insert(spelling, element);
    return element;
  }

  addInteger(integer: number): number {
    if (integer < 0 || integer >= INDEXED_NUMBERS) return this.add(String(integer));
    if (integer < this.numbered) return integer;
    if (integer >= this.byNumber.length) {
      const larger = new Int32Array(Math.min(2 * integer, INDEXED_NUMBERS));
      larger.set(this.byNumber);
      this.byNumber = larger;
    }
    return (this.byNumber[integer] ||= this.append(integer) + 1) - 1;
  }

  /** Adds every element of `other`, which must have begun empty, and tells what each is here. */
  addAll(other: Elements): Int32Array {
    return Int32Array.from(other.names, (name) =>
      typeof name === 'number' ? this.addInteger(name) : this.add(name),
    );
  }

  private append(name: string | number): number {
    checkDomainSize(this.size + 1);
    this.names.push(name);
    return this.size - 1;
  }
}

/** The entries of a relation's tuples, one after another, as they are read. */
export class CellList {
  length = 0;
  private values = new Int32Array(16);

  push(element: number): void {
    if (this.length === this.values.length) {
      checkCellCount(this.length + 1);
      const larger = new Int32Array(Math.min(2 * this.length, MAX_STRUCTURE_CELLS));
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = element;
  }

  toArray(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Replaces each element by its image, in place. */
export function renumber(tuples: Int32Array, image: Int32Array): void {
  for (let at = 0; at < tuples.length; at++) tuples[at] = image[tuples[at]];
}
