import type { DeterministicAutomaton } from '../automata/deterministic.js';
import * as pictures from '../render/structure-dot.js';
import type { Run } from '../run/result.js';
import { inputsRead } from '../run/run-on-structure.js';
import { type Binding, bindInputs } from '../structures/bind.js';
import { type StructureJson, structureFromJson } from '../structures/json.js';
import * as readers from '../structures/read.js';
import type { FoundStructure } from '../structures/found.js';
import type { Structure } from '../structures/structure.js';
import { Budget, type Limits } from '../support/budget.js';
import type { Diagnostic } from '../support/errors.js';
import { asLimitError } from '../support/exhaustion.js';
import { automatonOf } from './automata.js';
import { checkChoice, within } from './calls.js';
import { type Source, resolved } from './sources.js';

/** How a term's inputs are found in a structure. */
export interface InputOptions {
  /** Gives or replaces unary inputs: `{ S: ['a', 'b'] }`. */
  readonly set?: Readonly<Record<string, readonly (string | number)[]>>;
  /** Reads inputs from relations of other names: `{ E: 'edge' }`. */
  readonly bind?: Readonly<Record<string, string>>;
}

interface ReadOptions extends InputOptions, Limits {
  /** The term that will read it. A single table or graph then becomes its input, and `set` and `bind` apply. */
  readonly source?: Source;
  /** Guessed from the name and the content by default. */
  readonly format?: readers.StructureFormat;
  /** Whether tables have a header. Guessed by default. */
  readonly header?: boolean;
  /** Reads each edge in both directions. */
  readonly undirected?: boolean;
}

/** Reads a file in any format, or a folder of tables. `notes` say what was guessed or left out. */
export async function readStructure(
  input: readers.StructureFile | readers.StructureFolder,
  options: ReadOptions = {},
): Promise<{ structure: Structure; notes: readonly Diagnostic[] }> {
  const { source, format, header, undirected } = options;
  checkChoice('format', format, readers.STRUCTURE_FORMATS);
  const budget = new Budget(options);
  try {
    const binding =
      source === undefined ? undefined : bindingFor(automatonOf(source, '2dfa', budget), options);
    return await readers.readStructure(input, { format, header, undirected, binding, budget });
  } catch (error) {
    throw asLimitError(error);
  }
}

/** The structure in DOT. The elements that `run` visits are marked, and given its `source`, the edges too. */
export function structureDot(
  structure: Structure | StructureJson,
  options: Limits & { title?: string; run?: Run; source?: Source } = {},
): string {
  const { title, run, source } = options;
  return within(options, (budget) => {
    const vocabulary = source === undefined ? undefined : resolved(source)[0].vocabulary;
    const found = asFound(structure);
    for (const { fault } of found.relations.values()) if (fault) throw fault;
    return pictures.structureDot(found, { title, run, vocabulary }, budget);
  });
}

/** The structure with exactly the inputs that the automaton reads. */
export function structureFor(
  automaton: DeterministicAutomaton,
  structure: Structure | StructureJson,
  options: InputOptions,
): Structure {
  return bindInputs(asFound(structure), bindingFor(automaton, options));
}

function asFound(structure: Structure | StructureJson): FoundStructure {
  const isRead = typeof structure?.domain === 'object' && 'nameOf' in Object(structure.domain);
  return isRead ? (structure as Structure) : structureFromJson(structure);
}

function bindingFor(automaton: DeterministicAutomaton, { set = {}, bind = {} }: InputOptions): Binding {
  return {
    inputs: inputsRead(automaton),
    declared: automaton.vocabulary.inputs,
    set: new Map(Object.entries(set).map(([input, elements]) => [input, elements.map(String)])),
    bind: new Map(Object.entries(bind)),
  };
}
