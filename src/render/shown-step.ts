import { moveText } from '../automata/move.js';
import { CHOOSE, columnsOf, changeBy, isGenerated, isOfStages } from '../core/rules/private-names.js';
import type { Step } from '../run/record/result.js';
import type { ElementName } from '../structures/world.js';
import { elementText } from './element-text.js';

/** A step of a run in the words of its program. */
export interface ShownStep {
  /** With the elements in place of the variables, as in `add Pt(a, b)`. */
  readonly text: string;
  /** It changes none of the user's registers or relations. */
  readonly isQuiet: boolean;
  /** What it writes to the user's registers. */
  readonly writes: Step['writes'];
  /** What it adds to a relation, or removes. */
  readonly tuple: readonly ElementName[];
}

/** It needs no vocabulary, so a certificate can be shown by itself. */
export function shownStep(step: Pick<Step, 'direction' | 'action' | 'writes'>): ShownStep {
  const { direction, action, writes } = step;
  const shown = { text: moveText(step), isQuiet: false, writes, tuple: [] };
  if (action === null || !isGenerated(action)) return shown;
  const changed = changeBy(action);
  const generated = { ...shown, isQuiet: !changed || isOfStages(changed.relation), writes: new Map() };
  if (direction === 'forward' && action.startsWith(CHOOSE)) {
    const values = [...writes].map(([register, value]) => `${register} = ${elementText(value)}`);
    return { ...generated, text: CHOOSE + values.join(', ') };
  }
  if (direction === 'back' || !changed || changed.change === 'clear') return generated;
  const { change, relation } = changed;
  const tuple = columnsOf(relation, Math.max(1, writes.size)).flatMap((column) => writes.get(column) ?? []);
  return { ...generated, tuple, text: `${change} ${relation}(${tuple.map(elementText).join(', ')})` };
}
