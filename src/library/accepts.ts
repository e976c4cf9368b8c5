import { acceptsPath } from '../paths/accepts.js';
import { pathWarnings } from '../paths/path-warnings.js';
import { type Path, pathFromJson } from '../paths/path.js';
import { automatonOf } from './automata.js';
import { deliver, within } from './calls.js';
import { type FileOptions, type Source, resolved } from './sources.js';

/**
 * Does the term relate the path's `from` to its `to`? An automaton is executed at its own stage.
 * `onDiagnostic` is warned of names in the path that the term does not have.
 */
export function accepts(source: Source, path: Path, options: FileOptions = {}): boolean {
  return within(options, (budget) => {
    const { file, onDiagnostic } = options;
    const [given] = resolved(source);
    const automaton = 'stage' in given ? given : automatonOf(given, '2afa', budget);
    const checked = pathFromJson(path, file);
    if (onDiagnostic) deliver('warning', pathWarnings(automaton.vocabulary, checked, file), options);
    return acceptsPath(automaton, checked, budget, file);
  });
}
