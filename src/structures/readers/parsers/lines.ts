import { InputError } from '../../../support/errors.js';
import { quoted } from '../../../support/wording.js';
import type { ReaderContext } from '../../found.js';
import { lineEnd } from './cursor.js';

/** Steps through a format that has one item on each line, past its comments. */
export class Lines {
  /** The current line, trimmed. */
  text = '';
  line = 0;
  private nextStart = 0;

  /** `skipped` matches the trimmed lines that say nothing. */
  constructor(
    private readonly context: ReaderContext,
    private readonly skipped: RegExp,
  ) {}

  next(): boolean {
    const { text, budget } = this.context;
    while (this.nextStart < text.length) {
      budget.tick();
      const end = lineEnd(text, this.nextStart);
      this.text = text.slice(this.nextStart, end).trim();
      this.nextStart = end + 1;
      this.line++;
      if (!this.skipped.test(this.text)) return true;
    }
    return false;
  }

  fields(): string[] {
    return this.text === '' ? [] : this.text.split(/\s+/);
  }

  /** The element that `field` names, among vertices that are numbered from 1 to `order`. */
  vertex(field: string | undefined, order: number): number {
    const number = /^\d+$/.test(field ?? '') ? Number(field) : 0;
    if (number >= 1 && number <= order) return number - 1;
    throw this.error(`expected a vertex from 1 to ${order}, but found ${field ? quoted(field) : 'none'}`);
  }

  /** Is the number in `field` other than zero? */
  isNonZero(field: string): boolean {
    // Fortran writes the exponent of a double with a D.
    const number = Number(field.replace(/d/i, 'e'));
    if (!Number.isNaN(number) || /^[+-]?(inf(inity)?|nan)$/i.test(field)) return number !== 0;
    throw this.error(`expected a number, but found ${quoted(field)}`);
  }

  error(message: string, hint?: string): InputError {
    return new InputError(message, { file: this.context.file, line: this.line || undefined }, hint);
  }
}
