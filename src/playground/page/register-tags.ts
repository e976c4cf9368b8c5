import type { RegisterValue } from '../../library/run-frames.js';
import type { Viewport } from './viewport.js';

const SVG = 'http://www.w3.org/2000/svg';
/** In points. A row of tags fits in the gaps that the layout leaves around an element. */
export const TAG_OVERHANG = 28;
const HEIGHT = 16;
const PADDING = 4;
const GAP = 2;
const MAX_TAGS = 6;

type Tag = Pick<RegisterValue, 'register' | 'isWritten'>;

/** Puts the names of the registers at the elements that they hold, in place of the earlier tags. */
export function tagElements(viewport: Viewport, cells: readonly RegisterValue[]): void {
  viewport.part('tags')?.remove();
  const layer = svgElement('g', { 'data-id': 'tags' });
  for (const id of new Set(cells.map(({ elementId }) => elementId!))) {
    const node = viewport.part(id);
    if (!node) continue;
    // Last in the picture, so that no edge or element is drawn over it.
    node.parentElement!.append(layer);
    const tags = fewest(cells.filter(({ elementId }) => elementId === id));
    arrange(
      tags.map((tag) => drawTag(tag, layer)),
      node.getBBox(),
    );
  }
}

function fewest(tags: readonly Tag[]): readonly Tag[] {
  if (tags.length <= MAX_TAGS) return tags;
  const kept = tags.toSorted((a, b) => Number(b.isWritten) - Number(a.isWritten)).slice(0, MAX_TAGS - 1);
  return [...kept, { register: `+${tags.length - kept.length}`, isWritten: false }];
}

function drawTag({ register, isWritten }: Tag, layer: SVGGElement): SVGGElement {
  const tag = layer.appendChild(svgElement('g', { class: isWritten ? 'tag written' : 'tag' }));
  const text = tag.appendChild(svgElement('text', { x: PADDING, y: HEIGHT - PADDING }));
  text.textContent = register;
  const width = text.getComputedTextLength() + 2 * PADDING;
  tag.prepend(svgElement('rect', { width, height: HEIGHT, rx: PADDING }));
  return tag;
}

/** In centred rows, by turns above the element and below it. */
function arrange(tags: readonly SVGGElement[], box: DOMRect): void {
  const widthOf = (row: readonly SVGGElement[]): number =>
    row.reduce((sum, tag) => sum + tag.getBBox().width + GAP, 0);
  const rows: SVGGElement[][] = [];
  for (const tag of tags) {
    const row = rows.at(-1);
    if (row && widthOf([...row, tag]) <= box.width + 2 * TAG_OVERHANG) row.push(tag);
    else rows.push([tag]);
  }
  rows.forEach((row, index) => {
    const distance = (index >> 1) * (HEIGHT + GAP) - GAP;
    const y = index % 2 === 0 ? box.y - distance - HEIGHT : box.y + box.height + distance;
    const x = box.x + (box.width - widthOf(row) + GAP) / 2;
    row.forEach((tag, at) =>
      tag.setAttribute('transform', `translate(${x + widthOf(row.slice(0, at))} ${y})`),
    );
  });
}

function svgElement<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number>,
): SVGElementTagNameMap[Name] {
  const made = document.createElementNS(SVG, name);
  for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, String(value));
  return made;
}
