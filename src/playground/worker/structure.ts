import { structureDot } from '../../render/structure-dot.js';
import type { Binding } from '../../structures/bind.js';
import type { Budget } from '../../support/budget.js';
import { counted } from '../../support/wording.js';
import type { InputOf, OutputOf } from '../protocol.js';
import type { ProgramInput } from '../state.js';
import { inputsOf, readPageStructure } from '../structure-input.js';
import { layOut } from './layout.js';
import { asProblem } from './problems.js';
import { automatonOf } from './program.js';

/** More elements or tuples than this would be specks. */
const MAX_ELEMENTS_DRAWN = 300;
const MAX_ENTRIES_DRAWN = 5_000;

export async function drawStructure(
  input: InputOf<'drawStructure'>,
  budget: Budget,
): Promise<OutputOf<'drawStructure'>> {
  const { structure, notes } = await readPageStructure(input, inputsIfKnown(input, budget), budget);
  const { size } = structure.domain;
  const entries = [...structure.relations.values()].reduce((sum, { tuples }) => sum + tuples.length, 0);
  const isSmall = size <= MAX_ELEMENTS_DRAWN && entries <= MAX_ENTRIES_DRAWN;
  return {
    summary: counted(size, 'element'),
    svg: isSmall ? await layOut(structureDot(structure, {}, budget)) : undefined,
    notes: notes.map((note) => asProblem('note', note)),
  };
}

/** What is wrong with the program is reported beside the program. The structure can be drawn without it. */
function inputsIfKnown(input: ProgramInput, budget: Budget): Binding | undefined {
  try {
    return inputsOf(automatonOf(input, '2dfa', budget));
  } catch {
    return undefined;
  }
}
