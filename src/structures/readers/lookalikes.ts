// Names are never merged, but a user may have meant `7` by `007`, or `Bern` by `BERN`.
import type { Diagnostic } from '../../support/errors.js';
import { quoted, quotedList } from '../../support/wording.js';
import type { Domain } from '../structure.js';

/** Enough for files that people type, and no cost to speak of for the others. */
const COMPARED_ELEMENTS = 5000;

function firstNames(domain: Domain): string[] {
  return Array.from({ length: Math.min(domain.size, COMPARED_ELEMENTS) }, (_, element) =>
    domain.nameOf(element),
  );
}

function likeness(name: string): string {
  const plain = name.normalize('NFKC').trim().toLowerCase();
  return /^[\d.e+-]{1,15}$/.test(plain) && Number.isFinite(Number(plain)) ? String(Number(plain)) : plain;
}

/** For a name that the domain lacks. */
export function elementHint(name: string, domain: Domain): string {
  if (domain.size === 0) return 'its domain is empty';
  const names = firstNames(domain);
  const wanted = likeness(name);
  const similar = names.find((other) => likeness(other) === wanted);
  return similar === undefined ? `its elements are ${quotedList(names)}` : `did you mean ${quoted(similar)}?`;
}

export function noteLookalikes(domain: Domain, file: string, notes: Diagnostic[]): void {
  const seen = new Map<string, string>();
  for (const name of firstNames(domain)) {
    const key = likeness(name);
    const other = seen.get(key);
    if (other !== undefined) {
      notes.push({ message: `${quoted(other)} and ${quoted(name)} are different elements`, place: { file } });
      return;
    }
    seen.set(key, name);
  }
}
