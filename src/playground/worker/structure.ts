import type { CallOptions } from '../../library/calls.js';
import { structureDot } from '../../library/structure-dot.js';
import { checkInputs } from '../../library/structures.js';
import type { Automaton } from '../../library/types.js';
import { counted } from '../../support/wording.js';
import type { InputOf, OutputOf } from '../protocol.js';
import type { ProgramInput } from '../state.js';
import { readPageStructure } from '../structure-input.js';
import { layOut } from './layout.js';
import { asProblem } from './problems.js';
import { automatonOf } from './program.js';

/** More elements or tuples than this would be specks. */
const MAX_ELEMENTS_DRAWN = 300;
const MAX_ENTRIES_DRAWN = 5_000;

export async function drawStructure(
  input: InputOf<'drawStructure'>,
  options: CallOptions,
): Promise<OutputOf<'drawStructure'>> {
  const source = await sourceIfSound(input, options);
  const { structure, notes } = await readPageStructure(input, { ...options, source });
  const { size } = structure.domain;
  const entries = [...structure.relations.values()].reduce((sum, { tuples }) => sum + tuples.length, 0);
  const isSmall = size <= MAX_ELEMENTS_DRAWN && entries <= MAX_ENTRIES_DRAWN;
  return {
    summary: counted(size, 'element'),
    svg: isSmall ? await layOut(structureDot(structure, options)) : undefined,
    notes: notes.map((note) => asProblem('note', note)),
  };
}

/** What is wrong with the program is reported beside the program. The structure can be drawn without it. */
async function sourceIfSound(input: ProgramInput, options: CallOptions): Promise<Automaton | undefined> {
  try {
    const automaton = await automatonOf(input, '2dfa', options);
    checkInputs(automaton, options);
    return automaton;
  } catch {
    return undefined;
  }
}
