import type { Footprint, Observation } from '../../plan/footprint.js';
import { Query } from '../../structures/query.js';
import type { Registers, World } from '../../structures/world.js';
import type { View } from './twins.js';

/** What a run can observe of one sort, on this structure and with these values in its constant registers. */
export function viewsOf(footprint: Footprint, sort: number, registers: Registers, world: World): View[] {
  return footprint.observationsOf(sort).map((observation) => ({
    arity: observation.columns.length,
    tuples: tuplesOf(observation, registers, world),
    exchanged: observation.columns.map((column) => footprint.sortOf(column) === sort),
  }));
}

/** About how long it takes to list and index those. */
export function costOfViews(footprint: Footprint, sort: number, world: World): number {
  const costOf = (it: Observation): number =>
    world.universe + (it.kind === 'rows' ? world.relation(it.relation).tuples.length : 0);
  return footprint.observationsOf(sort).reduce((sum, it) => sum + costOf(it), world.universe);
}

function tuplesOf(observation: Observation, registers: Registers, world: World): Int32Array {
  if (observation.kind === 'answers')
    return Int32Array.from(new Query(observation.body, observation.variable, world).answers(registers));
  if (observation.kind === 'sole element')
    return Int32Array.of(world.asRegister(observation.relation)).filter((it) => it >= 0);
  const { constants, relation } = observation;
  const all = world.relation(relation).tuples;
  const kept = [...constants.keys()].filter((column) => constants[column] === undefined);
  if (kept.length === constants.length) return all;
  const matching: number[] = [];
  for (let row = 0; row < all.length; row += constants.length) {
    if (!constants.every((register, at) => register === undefined || registers[register] === all[row + at]))
      continue;
    for (const column of kept) matching.push(all[row + column]);
  }
  return Int32Array.from(matching);
}
