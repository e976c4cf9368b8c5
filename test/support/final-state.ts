/** What a run has left in the registers and relations of a program, read from its register states. */
import type { Run } from '../../src/run/record/result.js';
import type { Script } from './notation.js';
import { type State, stateText } from './naive-rules.js';

type Registers = ReadonlyMap<string, unknown>;

export const statesOf = (run: Run): Registers[] =>
  Array.from({ length: run.length }, (_, at) => run.registers(at + 1));

/** A relation is what its columns have held together, as far as its register `change` does not say otherwise. */
export function finalState({ registers, relations }: Script, trace: readonly Registers[]): State {
  const held = (state: Registers | undefined, name: string): string | undefined =>
    state?.get(name)?.toString().replace('label ', '');
  const final = new Map<string, Set<string>>();
  for (const name of registers) final.set(name, new Set([held(trace.at(-1), name) ?? []].flat()));
  for (const [name, arity] of Object.entries(relations)) {
    const rows = new Set<string>();
    for (const state of trace.filter((it) => it.has(`${name}.${Math.min(arity, 1)}`))) {
      const row = String(Array.from({ length: arity }, (_, at) => held(state, `${name}.${at + 1}`)));
      const change = held(state, `${name}.change`);
      if (change === '(clear)') rows.clear();
      else if (change === '(remove)') rows.delete(row);
      else rows.add(row);
    }
    final.set(name, rows);
  }
  return final;
}

/** A state as text, without its inputs and local names. */
export const visible = ({ registers, relations }: Script, state: State): string =>
  stateText(state, [...registers, ...Object.keys(relations)]);
