import { existsSync, readFileSync } from 'node:fs';
import type { DeterministicAutomaton } from '../../src/automata/deterministic.js';
import { compile } from '../../src/automata/automaton.js';
import type { Program } from '../../src/core/term.js';
import { orUnknown } from '../../src/library/calls.js';
import { DEFAULT_OPTIMISATIONS, type Optimisations } from '../../src/run/machine/optimisations.js';
import type { Run, RunOptions } from '../../src/run/record/result.js';
import { inputsRead, runOnStructure } from '../../src/run/run-on-structure.js';
import { bindInputs } from '../../src/structures/bind.js';
import { structureFromJson } from '../../src/structures/json.js';
import { Budget } from '../../src/support/budget.js';
import type { TreeNode } from './models.js';
import { programOf } from './stages.js';

export function deterministic(program: Program) {
  return compile(program, '2dfa', new Budget()) as DeterministicAutomaton;
}

export function sampleAutomaton(name: string) {
  return deterministic(programOf(readFileSync(`samples/${name}.dldl`, 'utf8')));
}

/** Where a sample is written as rules, the benchmarks keep it in loops of its own. */
export function handWrittenText(name: string) {
  const spelt = `bench/programs/${name}.dldl`;
  return readFileSync(existsSync(spelt) ? spelt : `samples/${name}.dldl`, 'utf8');
}

export function handWrittenAutomaton(name: string) {
  return deterministic(programOf(handWrittenText(name)));
}

export function structureFor(automaton: DeterministicAutomaton, json: unknown) {
  return bindInputs(structureFromJson(json), { inputs: inputsRead(automaton) });
}

export function runOn(
  automaton: DeterministicAutomaton,
  json: unknown,
  options: RunOptions = {},
  { onUse, ...optimisations } = DEFAULT_OPTIMISATIONS,
) {
  let work;
  const structure = structureFor(automaton, json);
  const result = orUnknown(() =>
    runOnStructure(automaton, structure, options, optimisations, (it) => (work = it)),
  );
  for (const [technique, count] of Object.entries(work?.uses ?? {})) if (count > 0) onUse?.(technique, count);
  for (const [cache, count] of Object.entries(work?.emptied ?? {}))
    if (count > 0) onUse?.(`emptying ${cache}`, count);
  return result;
}

export const SWITCHES = Object.keys(DEFAULT_OPTIMISATIONS).filter(
  (name) => DEFAULT_OPTIMISATIONS[name] === true,
);
const ALL = { ...DEFAULT_OPTIMISATIONS, patience: 0 };
const NONE = { ...ALL, ...Object.fromEntries(SWITCHES.map((name) => [name, false])) };

const QUERIES = { tupleSets: true, queries: true };
const NEEDS = { queries: QUERIES, agendas: QUERIES, saturation: { ...QUERIES, confluentLoops: true } };

/** The default, all and none, and each optimisation alone off and alone on. */
export const SETTINGS: [name: string, optimisations: Optimisations][] = [
  ['default', DEFAULT_OPTIMISATIONS],
  ['all', ALL],
  ['none', NONE],
  ['tiny caches', { ...ALL, cacheSize: 2 }],
  ['small caches', { ...ALL, cacheSize: 100 }],
  ...SWITCHES.flatMap((name): [string, Optimisations][] => [
    [`without ${name}`, { ...ALL, [name]: false }],
    [`only ${name}`, { ...NONE, ...NEEDS[name], [name]: true }],
  ]),
];

export function setting(name: string): Optimisations {
  return SETTINGS.find(([known]) => known === name)![1];
}

const stateText = (registers: ReadonlyMap<string, unknown>) =>
  [...registers].sort().join(' ').replaceAll('label ', '');

/** The node where a run ends, as text. */
export function endOfRun(run: Run) {
  const trace = [''];
  [...run].forEach(({ direction }, at) =>
    direction === 'back' ? trace.pop() : trace.push(stateText(run.registers(at + 1))),
  );
  return trace;
}

/** A node of the plain evaluator, as the same text. */
export function traceOf(node: TreeNode): string[] {
  return [...(node.parent ? traceOf(node.parent) : []), stateText(node.registers)];
}
