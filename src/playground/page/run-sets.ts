import type { SetWindow } from '../../library/run-frames.js';
import { byId, element } from './dom.js';

/** A larger set is shown by its latest tuples. */
const MAX_TUPLES = 40;

/** Shows the sets as they are after `step`, with what that step added in bold. */
export function showSets(sets: readonly SetWindow[], step: number): void {
  const lines = sets.map(({ name, isRelation, sizes, firstStep, tuples }) => {
    const held = tuples.filter(({ from, until }) => from <= step && step < until);
    const shown = held.slice(-MAX_TUPLES);
    const hidden = sizes[step - firstStep] - shown.length;
    const members = [
      ...(hidden > 0 ? [element('span', 'quiet', `${hidden.toLocaleString('en')} earlier`)] : []),
      ...shown.map((tuple) => element('span', tuple.from === step ? 'added' : '', tuple.text)),
    ];
    const listed = members.flatMap((member, at) => (at > 0 ? [', ', member] : [member]));
    return element(
      'p',
      '',
      element('strong', '', name),
      isRelation ? ' is {' : ' has held {',
      ...listed,
      '}',
    );
  });
  const host = byId('run-sets');
  host.replaceChildren(...lines);
  const added = host.querySelector<HTMLElement>('.added');
  if (added) host.scrollTop = added.offsetTop + 1.3 * added.offsetHeight - host.clientHeight;
}
