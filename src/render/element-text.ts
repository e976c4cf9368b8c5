import type { ElementName } from '../structures/world.js';

/** What a register holds. A name is quoted if it could be taken for an empty register, or for two names. */
export function elementText(element: ElementName | undefined): string {
  if (element === undefined) return '·';
  if (typeof element !== 'string') return `label ${element.label}`;
  return /^$|^ | $| {2}|[^\S ]|["·]/.test(element) ? JSON.stringify(element) : element;
}
