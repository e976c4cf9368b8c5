import { type Extension, RangeSetBuilder } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import {
  BUILT_INS,
  CONTEXTUAL_KEYWORDS,
  KEYWORDS,
  type Token,
  isChange,
  tokenize,
} from '../../library/tokens.js';

type Kind = 'comment' | 'keyword' | 'built-in' | 'declared' | 'operator' | 'literal';
type Scanner = (text: string, mark: (from: number, to: number, kind: Kind) => void) => void;

const DECLARING = new Set(['module', 'def', 'labels', 'prop', 'rules', 'stages']);
const PLAIN = new Set([...'(){},./', 'stray']);
/** These built-ins are as often relations, which the lexer cannot tell. */
const AMBIGUOUS = new Set(['E', 'G', 'T']);

function kindOf({ type, text }: Token, previous: Token | undefined): Kind | undefined {
  if (KEYWORDS.has(type) || CONTEXTUAL_KEYWORDS.has(type)) return 'keyword';
  if (type === 'number' || type === 'path') return 'literal';
  if (type !== 'name') return PLAIN.has(type) ? undefined : 'operator';
  if (DECLARING.has(previous?.type ?? '')) return 'declared';
  return (BUILT_INS.has(text) || isChange(text)) && !AMBIGUOUS.has(text) ? 'built-in' : undefined;
}

const scanProgram: Scanner = (text, mark) => {
  const next = tokenize({ text });
  for (let previous: Token | undefined; previous?.type !== 'eof';) {
    const token = next();
    // The lexer passes over comments, which are all that the gap before a token holds besides white space.
    const gap = previous?.end ?? 0;
    for (const { index, 0: comment } of text
      .slice(gap, token.type === 'eof' ? undefined : token.start)
      .matchAll(/#.*/g)) {
      mark(gap + index, gap + index + comment.length, 'comment');
    }
    const kind = token.type === 'eof' ? undefined : kindOf(token, previous);
    if (kind) mark(token.start, token.end, kind);
    previous = token;
  }
};

/** What the formats of structures have in common: quoted keys and names, numbers, and comment lines. */
const scanStructure: Scanner = (text, mark) => {
  const pieces = /(^[ \t]*(?:#|%|\/\/).*)|"(?:[^"\\\n]|\\.)*"(?=(\s*:)?)|\b\d+\b/gm;
  for (const { index, 0: piece, 1: comment, 2: colon } of text.matchAll(pieces)) {
    mark(index, index + piece.length, comment ? 'comment' : colon ? 'declared' : 'literal');
  }
};

/** No token spans lines, so only what is on the screen is scanned. */
function highlighter(scan: Scanner): Extension {
  const decorate = ({ visibleRanges, state }: EditorView): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    for (const { from, to } of visibleRanges) {
      scan(state.sliceDoc(from, to), (start, end, kind) =>
        builder.add(from + start, from + end, Decoration.mark({ class: `token-${kind}` })),
      );
    }
    return builder.finish();
  };
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update({ docChanged, viewportChanged }: ViewUpdate): void {
        if (docChanged || viewportChanged) this.decorations = decorate(view);
      },
    }),
    { decorations: ({ decorations }) => decorations },
  );
}

export const programHighlighting = highlighter(scanProgram);
export const structureHighlighting = highlighter(scanStructure);
