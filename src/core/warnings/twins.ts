// A head declares its register, so a misspelt one makes a second register, which nothing reads.
import type { Diagnostic } from '../../support/errors.js';
import { nearestName } from '../../support/suggest.js';
import { warningAt } from '../../syntax/source.js';
import type { Relations } from '../relations.js';

const SHORTEST_MISSPELT = 3;

/** Names that differ in a capital, a digit or a prime, as `ReachA` and `ReachB` do, differ on purpose. */
const outline = (name: string): string => name.replace(/[a-z_]/g, '');

export function twinWarnings(relations: Relations): Diagnostic[] {
  const { read, unread } = relations.registersByUse();
  return unread.flatMap((name) => {
    const { text } = name;
    const alike = read.filter(
      (other) => other.length >= SHORTEST_MISSPELT && outline(other) === outline(text),
    );
    const twin = read.find((other) => other.toLowerCase() === text.toLowerCase()) ?? nearestName(text, alike);
    return twin
      ? warningAt(name, `the register '${text}' is written but never read`, `did you mean '${twin}'?`)
      : [];
  });
}
