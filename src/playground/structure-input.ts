import { STRUCTURE_FORMATS, columnsIn } from '../library/structure-formats.js';
import { type ReadOptions, readStructure } from '../library/structures.js';
import { InputError } from '../support/errors.js';
import { quoted } from '../support/wording.js';
import type { StructureInput } from './state.js';

const HINT =
  'the options are --set S=a,b, --bind E=edge, --format, --header, --no-header, --columns 2,3, --comments, --no-comments and --undirected';

/** With a `source` among the options, the structure has exactly the inputs that it reads. */
export async function readPageStructure(
  { structure: content, options: text }: StructureInput,
  options: ReadOptions,
): ReturnType<typeof readStructure> {
  const typed = parseOptions(text);
  if (content.trim() === '') {
    throw new InputError('there is no structure to run on', undefined, 'write one, such as {"domain": 4}');
  }
  return readStructure({ name: 'structure', content }, { ...options, ...typed });
}

/**
 * Reads the field beside the structure. It takes the command's options, so the hints in errors hold in both
 * places. A value runs up to the next option, and needs no quotes for its spaces.
 */
function parseOptions(text: string): ReadOptions {
  const assigned = { set: new Map<string, string>(), bind: new Map<string, string>() };
  let options: ReadOptions = {};
  for (const option of text.match(/\S(?:"[^"]*"|(?!\s--)[^])*/g) ?? []) {
    const [, name, value] = /^(?:--([\w-]+)=?)?([^]*)$/.exec(option)!.map((part) => part?.trim());
    const [, input, given] = /^([^=]+?)\s*=([^]*)$/.exec(value) ?? [];
    const format = STRUCTURE_FORMATS.find((format) => format === value);
    if ((name === 'set' || name === 'bind') && input) {
      if (assigned[name].has(input)) throw new InputError(`--${name} is given twice for ${input}`);
      assigned[name].set(input, given);
    } else if (name === 'format') {
      if (!format) throw new InputError(`--format takes one of ${STRUCTURE_FORMATS.join(', ')}`);
      options = { ...options, format };
    } else if (name === 'undirected' && !value) options = { ...options, undirected: true };
    else if (name === 'columns') options = { ...options, columns: columnsIn(value) };
    else if (/^(no-)?(header|comments)$/.test(name) && !value) {
      options = { ...options, [name.replace('no-', '')]: !name.startsWith('no-') };
    } else throw new InputError(`cannot read the option ${quoted(option.trim())}`, undefined, HINT);
  }
  return { ...options, set: Object.fromEntries(assigned.set), bind: Object.fromEntries(assigned.bind) };
}

export function optionsText({
  set,
  bind,
  format,
  header,
  columns,
  comments,
  undirected,
}: ReadOptions): string {
  const assignments = (name: string, values: ReadOptions['set'] = {}): string[] =>
    Object.entries(values).map(([input, value]) => `--${name} ${input}=${value}`);
  return [
    ...assignments('set', set),
    ...assignments('bind', bind),
    ...(format ? [`--format ${format}`] : []),
    ...(header === undefined ? [] : [header ? '--header' : '--no-header']),
    ...(columns ? [`--columns ${columns}`] : []),
    ...(comments === undefined ? [] : [comments ? '--comments' : '--no-comments']),
    ...(undirected ? ['--undirected'] : []),
  ].join(' ');
}
