import type { Cell } from '../protocol.js';
import type { Viewport } from './viewport.js';

const SVG = 'http://www.w3.org/2000/svg';
/** In points. A tag fits in the gap that the layout leaves between two elements. */
const HEIGHT = 16;
const PADDING = 4;
const GAP = 2;
const MAX_TAGS = 4;

/** Puts the names of the registers over the elements that they hold, in place of the earlier tags. */
export function tagElements(viewport: Viewport, cells: readonly Cell[]): void {
  viewport.part('tags')?.remove();
  const layer = svgElement('g', { 'data-id': 'tags' });
  for (const id of new Set(cells.map(({ elementId }) => elementId!))) {
    const node = viewport.part(id);
    if (!node) continue;
    // Last in the picture, so that no edge or element is drawn over it.
    node.parentElement!.append(layer);
    tagElement(
      node.getBBox(),
      cells.filter(({ elementId }) => elementId === id),
      layer,
    );
  }
}

function tagElement({ x, y, width }: DOMRect, cells: readonly Cell[], layer: SVGGElement): void {
  const sorted =
    cells.length > MAX_TAGS ? cells.toSorted((a, b) => Number(b.isWritten) - Number(a.isWritten)) : cells;
  const more = { register: `+${cells.length - MAX_TAGS + 1}`, isWritten: false };
  const shown = cells.length > MAX_TAGS ? [...sorted.slice(0, MAX_TAGS - 1), more] : cells;
  const row = layer.appendChild(svgElement('g', {}));
  let end = 0;
  for (const { register, isWritten } of shown) {
    const tag = row.appendChild(svgElement('g', { class: isWritten ? 'tag written' : 'tag' }));
    const text = tag.appendChild(svgElement('text', { x: end + PADDING, y: HEIGHT - PADDING }));
    text.textContent = register;
    const length = text.getComputedTextLength() + 2 * PADDING;
    tag.prepend(svgElement('rect', { x: end, width: length, height: HEIGHT, rx: PADDING }));
    end += length + GAP;
  }
  row.setAttribute('transform', `translate(${x + (width - end + GAP) / 2} ${y - HEIGHT + GAP})`);
}

function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
): SVGElementTagNameMap[Tag] {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}
