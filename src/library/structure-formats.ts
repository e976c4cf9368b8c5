// Apart from the readers, so that a command can list its options without loading them.
import { InputError } from '../support/errors.js';
import { quoted } from '../support/wording.js';

export { STRUCTURE_FORMATS, type StructureFormat } from '../structures/readers/choose-format.js';

/** The value of `--columns`. */
export function columnsIn(text: string): number[] {
  if (/^[1-9]\d{0,4}(, ?[1-9]\d{0,4})*$/.test(text)) return text.split(',').map(Number);
  throw new InputError(`--columns takes numbers from 1 on, such as 2,3, not ${quoted(text)}`);
}
