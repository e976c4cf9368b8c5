import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Place } from '../../support/errors.js';
import type { Field, Loop, Problem } from '../protocol.js';
import { byId } from './dom.js';
import { programHighlighting, structureHighlighting } from './highlight.js';
import type { Store } from './store.js';

export type Editors = Readonly<Record<Field, Editor>>;

const MANY_LINES = [lineNumbers()];
/** Enter does nothing. Pasted lines stay apart, since joining them would let a comment swallow the next. */
const ONE_LINE = [keymap.of([{ key: 'Enter', run: () => true, shift: () => true }])];
/** Tab is left to the browser, so that the keyboard is never trapped, and Ctrl+Enter to the page. */
const KEYS = [...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap];

export function createEditors(store: Store): Editors {
  const term = [ONE_LINE, programHighlighting];
  return {
    program: new Editor('program', store, [MANY_LINES, programHighlighting]),
    structure: new Editor('structure', store, [MANY_LINES, structureHighlighting]),
    term: new Editor('term', store, term),
    left: new Editor('left', store, term),
    right: new Editor('right', store, term),
  };
}

/** Edits one text of the state, in the element of the same id. */
class Editor {
  private readonly view: EditorView;
  private readonly loops = new Compartment();
  private hasLoops = false;

  constructor(field: Field, store: Store, extensions: Extension) {
    const parent = byId(field);
    this.view = new EditorView({
      parent,
      extensions: [
        extensions,
        this.loops.of([]),
        history(),
        keymap.of(KEYS),
        placeholder(parent.dataset.placeholder ?? ''),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-labelledby': `${field}-label` }),
        // A state that changes its own text while it is being shown would end the run that it names.
        EditorState.lineSeparator.of('\n'),
        EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, '\n')),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) store.update({ [field]: state.doc.toString() });
        }),
      ],
    });
    store.watch([field], () => this.setText(store.state[field]));
  }

  /** Underlines the problems that have a line. */
  mark(problems: readonly Problem[]): void {
    const diagnostics = problems
      .filter(({ place }) => place?.line !== undefined)
      .map(({ severity, message, place }) => ({
        ...this.rangeOf(place!),
        severity: severity === 'note' ? ('info' as const) : severity,
        message,
      }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** In place of those marked before. */
  markLoops(loops: readonly Loop[]): void {
    const marks = loops.flatMap(({ place, isProved }) => {
      const { from, to } = this.rangeOf(place);
      return from < to ? Decoration.mark({ class: isProved ? 'loop proved' : 'loop' }).range(from, to) : [];
    });
    if (marks.length === 0 && !this.hasLoops) return;
    this.hasLoops = marks.length > 0;
    const effects = this.loops.reconfigure(EditorView.decorations.of(Decoration.set(marks, true)));
    this.view.dispatch({
      effects: marks.length > 0 ? [effects, EditorView.scrollIntoView(marks[0].from)] : effects,
    });
  }

  goTo(place: Place): void {
    const { from, to } = this.rangeOf(place);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  private setText(text: string): void {
    const { doc } = this.view.state;
    if (text === doc.toString()) return;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  /** A place with no column is its whole line. One at the end of a line is the character before. */
  private rangeOf({ line: number = 1, column, length = 1 }: Place): { from: number; to: number } {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(number, doc.lines));
    if (column === undefined) return { from: line.from, to: line.to };
    const from = Math.max(line.from, Math.min(line.from + column - 1, line.to - 1));
    return { from, to: Math.min(from + length, doc.length) };
  }
}
