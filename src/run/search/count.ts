import { InputError } from '../../support/errors.js';
import { Successors } from '../choice/successors.js';
import type { Engine } from './engine.js';
import { FingerprintTable } from '../storage/fingerprint.js';
import type { Plan } from '../../plan/plan.js';

const BIG_SUM_TICKS = 256;

interface Frame {
  readonly successors: Successors;
  /** In the table of counts, or -1. */
  readonly entry: number;
  /** Kept where several modules may make the same step. */
  readonly registers: Int32Array | null;
  count: bigint;
}

/** Refuses an automaton in which a certificate and a run are not the same thing. */
export function checkCountable({ movesBack, mainStates, states }: Plan): void {
  if (movesBack || [...mainStates].some((state) => !states[state].isExclusive)) {
    throw new InputError('certificates cannot be counted for a term that moves back outside tests');
  }
}

/** Whether one step can be made by several modules, so that counting must compare whole register states. */
export function hasRivalModules({ sites, mainStates, states }: Plan): boolean {
  return sites.some(
    ({ source, transition }) => mainStates.has(source) && states[source].edges[transition].sites.length > 1,
  );
}

/**
 * Counts the accepting runs from the root. It enters only configurations that accept, so meeting one again
 * on the way down means a cycle that a run can take any number of times.
 */
export function countCertificates(engine: Engine): bigint | 'infinite' {
  const { machine, plan } = engine;
  const numbers = new FingerprintTable(machine.budget);
  /** Null while it is being counted. */
  const counts: (bigint | null)[] = [];
  const frames: Frame[] = [];

  /** Undefined if it made a frame, null for a cycle. */
  const enter = (state: number): bigint | null | undefined => {
    const { halt, isJunction } = plan.states[state];
    let entry = -1;
    if (isJunction) {
      if (!engine.forward.accepts(state, null)) return 0n;
      entry = numbers.intern(machine.fingerprint(state, machine.liveness.of(state)));
      if (entry < counts.length) return counts[entry];
      machine.countConfigurations(counts.push(null));
    }
    const count = machine.holds(halt) ? 1n : 0n;
    const sites = machine.enabledSites(state);
    const registers = sites.length > 1 ? machine.registers.slice() : null;
    frames.push({
      successors: new Successors(engine.chooser, sites, { counts: true }),
      entry,
      registers,
      count,
    });
    return undefined;
  };
  const wasMadeBefore = ({ successors: { site }, registers }: Frame): boolean => {
    const { sites } = plan.states[site.source].edges[site.transition];
    const earlier = registers ? sites.slice(0, sites.indexOf(site)) : [];
    return earlier.some(({ action }) => machine.world.isStep(action!, registers!, machine.registers));
  };

  machine.trail.undoTo(0);
  let below = enter(plan.start);
  while (below !== null && frames.length > 0) {
    const frame = frames[frames.length - 1];
    if (below) frame.count += below * frame.successors.weight();
    if (frame.successors.next()) below = wasMadeBefore(frame) ? 0n : enter(frame.successors.site.target);
    else {
      frames.pop();
      below = frame.count;
      if (frame.entry >= 0) counts[frame.entry] = below;
      // Arithmetic on huge counts is the slow part.
      if (below > Number.MAX_SAFE_INTEGER) machine.budget.tick(BIG_SUM_TICKS);
    }
  }
  return below ?? 'infinite';
}
