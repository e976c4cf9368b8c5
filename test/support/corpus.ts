import { readFileSync } from 'node:fs';
import { type Diagnostic, InputError } from '../../src/support/errors.js';

/** The cases of a text file, each a line `=== title`, the input, a line `---`, and what is expected. */
export function readCorpus(file: URL) {
  const [, ...cases] = readFileSync(file, 'utf8').split(/^=== /m);
  return cases.map((text) => {
    const [, title, input, expected] = /^(.*)\n([^]*?)\n---\n([^]*)$/.exec(text)!;
    return { title, input, expected: expected.trim() };
  });
}

export function diagnosticText({ message, place, hint }: Diagnostic): string {
  const where = place?.line ? `${place.line}:${place.column} ` : '';
  return `${where}${message}${hint ? `\nhint: ${hint}` : ''}`;
}

/** What `work` returns, or its refusal as a corpus shows it. */
export function outcome(work: () => string): string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return `error ${diagnosticText(error)}`;
    throw error;
  }
}
