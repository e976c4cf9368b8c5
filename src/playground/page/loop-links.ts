import type { Loop } from '../protocol.js';
import { button, element } from './dom.js';
import type { Editors } from './editor.js';

/** A line of a report, in which the place of a loop becomes a link to it. */
export function linkedLine(line: string, loops: readonly Loop[], editors: Editors): HTMLElement {
  const className = /^ {2}- /.test(line) ? 'fact' : line.startsWith(' ') ? 'quoted' : '';
  const loop = loops.find(({ mention }) => [' ', ','].some((next) => line.includes(` ${mention}${next}`)));
  if (!loop) return element('p', className, line);
  const { mention, field, place } = loop;
  const at = line.indexOf(mention);
  const link = button('link', () => editors[field].goTo(place), `line ${place.line}`);
  return element('p', className, line.slice(0, at), link, line.slice(at + mention.length));
}

export function markLoops(loops: readonly Loop[], editors: Editors): void {
  for (const own of ['program', 'term'] as const)
    editors[own].markLoops(loops.filter(({ field }) => field === own));
}
