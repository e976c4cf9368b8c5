import { acceptsPath } from '../paths/accepts.js';
import { pathWarnings } from '../paths/path-warnings.js';
import { type Path, pathFromJson } from '../paths/path.js';
import { automatonOf } from './automata.js';
import { deliver, within } from './calls.js';
import { emptyPathsNotes, emptyWordsNotes } from './empty-language.js';
import { type FileOptions, type Source, isFormula, resolved } from './sources.js';

/**
 * Does the term relate the path's `from` to its `to`? An automaton is executed at its own stage.
 * `onDiagnostic` is warned of names in the path that the term does not have, and told if no path would do.
 */
export function accepts(source: Source, path: Path, options: FileOptions = {}): boolean {
  return within(options, (budget) => {
    const { file, onDiagnostic } = options;
    const [given] = resolved(source);
    const automaton = 'stage' in given ? given : automatonOf(given, '2afa', budget);
    const checked = pathFromJson(path, file);
    if (onDiagnostic) deliver('warning', pathWarnings(automaton.vocabulary, checked, file), options);
    const accepted = acceptsPath(automaton, checked, budget, file);
    if (accepted || !onDiagnostic) return accepted;
    const last = checked.states.length - 1;
    const { from = 0, to = last } = checked;
    const notes =
      from === 0 && to === last
        ? emptyWordsNotes('the term', automaton, isFormula(source) ? 'formula' : automaton, budget)
        : emptyPathsNotes('the term', automaton, budget);
    deliver('note', notes, options);
    return false;
  });
}
