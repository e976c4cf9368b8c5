import type { Diagnostic, Place } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { note } from './terminal.js';

/** How much of a long source line is shown before the mark, and in all. */
const CONTEXT_BEFORE = 40;
const EXCERPT_WIDTH = 100;
const MAX_MESSAGE_LENGTH = 600;

/** Writes `file:line:column: error: message` to standard error, then the marked line and the hint. */
export function report(severity: 'error' | 'warning' | 'note', { message, place, hint }: Diagnostic): void {
  const lines = [`${placeText(place)}: ${severity}: ${shortened(message)}`, ...excerpt(place)];
  if (hint !== undefined) lines.push(`  hint: ${shortened(hint)}`);
  note(lines.join('\n'));
}

/** The form that a diagnostic has under `--json`. */
export function diagnosticJson({ message, place = {}, hint }: Diagnostic): object {
  const { file, line, column, pointer } = place;
  return { message, file, line, column, pointer, hint };
}

function placeText({ file, line, column, pointer }: Place = {}): string {
  const position = [file ?? (line === undefined ? 'detldl' : '<term>'), line, column];
  return (
    position.filter((part) => part !== undefined).join(':') + (pointer ? `: at ${shortened(pointer)}` : '')
  );
}

function excerpt({ line, column, length = 1, lineText }: Place = {}): string[] {
  if (lineText === undefined) return [];
  const at = Math.min((column ?? 1) - 1, lineText.length);
  const from = lineText.length > EXCERPT_WIDTH ? Math.max(0, at - CONTEXT_BEFORE) : 0;
  const to = from + EXCERPT_WIDTH;
  const piece = (start: number, end: number): string =>
    printable(lineText.slice(start, Math.min(end, to)).replace(/[\t\n]/g, ' '));
  const before = (from > 0 ? '…' : '') + piece(from, at);
  const marked = piece(at, at + length);
  const after = piece(at + length, to) + (to < lineText.length ? '…' : '');
  const gutter = String(line ?? '');
  const source = `  ${gutter} | ${before}${marked}${after}`.trimEnd();
  if (column === undefined) return [source];
  const mark = ' '.repeat([...before].length) + '^'.repeat(Math.max(1, [...marked].length));
  return [source, `  ${' '.repeat(gutter.length)} | ${mark}`];
}

/** A message may quote a name, and a name may be as long as its file. */
function shortened(text: string): string {
  if (text.length <= MAX_MESSAGE_LENGTH) return text;
  return `${text.slice(0, MAX_MESSAGE_LENGTH / 2)}…${text.slice(-MAX_MESSAGE_LENGTH / 2)}`;
}
