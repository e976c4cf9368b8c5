import type { ElementName } from '../structures/world.js';
import type { Stuck } from '../run/result.js';

export const STUCK_CAUSES: Record<Stuck['cause'], string> = {
  'dead end': 'the run cannot go on',
  loop: 'the run has come round to where it has been',
  'bad step': "the certificate's next step is not allowed",
};

/** What a register holds. A name is quoted if it could be taken for an empty register, or for two names. */
export function elementText(element: ElementName | undefined): string {
  if (element === undefined) return '·';
  if (typeof element !== 'string') return `label ${element.label}`;
  return /^$|^ | $| {2}|[^\S ]|["·]/.test(element) ? JSON.stringify(element) : element;
}
