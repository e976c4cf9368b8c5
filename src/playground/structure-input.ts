import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { inputsRead } from '../run/run-on-structure.js';
import type { Binding } from '../structures/bind.js';
import { type ReadOptions, type ReadResult, STRUCTURE_FORMATS, readStructure } from '../structures/read.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { quoted } from '../support/wording.js';
import type { StructureInput } from './state.js';

type StructureOptions = Pick<ReadOptions, 'format' | 'header' | 'undirected'> &
  Required<Pick<Binding, 'bind'>> & { readonly set: ReadonlyMap<string, string> };

const HINT = 'the options are --set S=a,b, --bind E=edge, --format, --header, --no-header and --undirected';

export function inputsOf(automaton: DeterministicAutomaton): Required<Pick<Binding, 'inputs' | 'declared'>> {
  return { inputs: inputsRead(automaton), declared: automaton.vocabulary.inputs };
}

/** With `inputs`, the structure has exactly those that a term reads. */
export async function readPageStructure(
  { structure: content, options: text }: StructureInput,
  inputs?: Binding,
  budget?: Budget,
): Promise<ReadResult> {
  const { set, bind, ...options } = parseOptions(text);
  if (content.trim() === '') {
    throw new InputError('there is no structure to run on', undefined, 'write one, such as {"domain": 4}');
  }
  const binding = inputs && { ...inputs, set, bind };
  return readStructure({ name: 'structure', content }, { ...options, binding, budget });
}

/**
 * Reads the field beside the structure. It takes the command's options, so the hints in errors hold in both
 * places. A value runs up to the next option, and needs no quotes for its spaces.
 */
function parseOptions(text: string): StructureOptions {
  const assigned = { set: new Map<string, string>(), bind: new Map<string, string>() };
  let options: StructureOptions = assigned;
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
    else if ((name === 'header' || name === 'no-header') && !value) {
      options = { ...options, header: name === 'header' };
    } else throw new InputError(`cannot read the option ${quoted(option.trim())}`, undefined, HINT);
  }
  return options;
}

export function optionsText({ set, bind, format, header, undirected }: StructureOptions): string {
  const assignments = (name: string, values: ReadonlyMap<string, string>): string[] =>
    [...values].map(([input, value]) => `--${name} ${input}=${value}`);
  return [
    ...assignments('set', set),
    ...assignments('bind', bind),
    ...(format ? [`--format ${format}`] : []),
    ...(header === undefined ? [] : [header ? '--header' : '--no-header']),
    ...(undirected ? ['--undirected'] : []),
  ].join(' ');
}
