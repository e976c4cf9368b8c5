import type { Vocabulary } from '../core/vocabulary.js';
import type { Diagnostic } from '../support/errors.js';
import { pointerText } from '../support/json.js';
import { nearestName } from '../support/suggest.js';
import type { Path } from './path.js';

const MAX_WARNINGS = 5;

/**
 * The names in a path that mean nothing to this vocabulary, each at its first use. They are not errors, since one
 * counterexample is read by two terms, but they are often misspellings.
 */
export function pathWarnings(
  { actions, propositions, registers }: Vocabulary,
  path: Path,
  file?: string,
): Diagnostic[] {
  const defined = new Set(
    [...actions.filter(({ rules }) => rules), ...propositions.filter(({ body }) => body)].map(
      ({ name }) => name,
    ),
  );
  const fields = [
    {
      key: 'props',
      noun: 'abstract proposition',
      known: propositions.map(({ name }) => name).filter((name) => !defined.has(name)),
    },
    {
      key: 'via',
      noun: 'abstract action',
      known: actions.map(({ name }) => name).filter((name) => !defined.has(name)),
    },
    { key: 'registers', noun: 'register', known: registers },
  ] as const;
  const warnings: Diagnostic[] = [];
  for (const { key, noun, known } of fields) {
    const seen = new Set(known);
    path.states.forEach((state, position) => {
      for (const name of key === 'registers' ? Object.keys(state.registers ?? {}) : (state[key] ?? [])) {
        if (seen.has(name) || warnings.length === MAX_WARNINGS) continue;
        seen.add(name);
        const nearest = nearestName(name, known);
        const message =
          key !== 'registers' && defined.has(name)
            ? `${name} is ignored here: a defined module is evaluated on the registers`
            : `the term has no ${noun} ${JSON.stringify(name)}`;
        const place = { file, pointer: pointerText(['states', position, key]) };
        warnings.push({ message, place, ...(nearest !== undefined && { hint: `did you mean ${nearest}?` }) });
      }
    });
  }
  return warnings;
}
