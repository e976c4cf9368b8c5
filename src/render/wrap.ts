import type { Label } from './theme.js';

const WIDTH = 36;

/** `lead` and a formula, on one line if they fit. */
export function wrappedAfter(lead: string, formula: string): Label {
  return lead.length + formula.length < WIDTH ? [`${lead} ${formula}`] : [lead, ...wrapped(formula)];
}

/** Breaks a formula into lines before its outermost connectives, and before inner ones only where it must. */
export function wrapped(formula: string, width = WIDTH, depth = 0): Label {
  if (formula.length <= (depth === 0 ? width : 1.3 * width) || depth > 3) return [formula];
  const lines: string[] = [];
  let open = 0;
  let piece = '';
  const pieces: string[] = [];
  for (const part of formula.split(/ (?=[∧∨] )/)) {
    piece += piece ? ` ${part}` : part;
    open += part.split('(').length - part.split(')').length;
    if (open > depth) continue;
    pieces.push(piece);
    piece = '';
  }
  for (const next of piece ? [...pieces, piece] : pieces) {
    if (lines.length > 0 && lines.at(-1)!.length + next.length < width) lines[lines.length - 1] += ` ${next}`;
    else lines.push(...wrapped(next, width, depth + 1));
  }
  return lines;
}
