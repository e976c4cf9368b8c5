import { pathFromJson } from '../../src/paths/path.js';
import { parseJson } from '../../src/support/json.js';

/** A path file, read as the command reads it. */
export function readPath(text: string, file?: string) {
  return pathFromJson(parseJson(text, file), file);
}
