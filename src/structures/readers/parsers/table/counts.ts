// Many edge lists start with their numbers of vertices and edges, which is all that tells of vertices with no edge.
import { checkDomainSize, type Elements } from '../../../elements.js';
import type { Row } from './rows.js';

/** The number of vertices, if the row is `n m` or `n n m` above `m` edges on those `elements`. */
export function countedVertices({ cells }: Row, edgeCount: number, elements: Elements): number | undefined {
  if (!cells.every((cell) => /^\d+$/.test(cell))) return undefined;
  const order = Number(cells[0]);
  const hasShape = cells.length === 2 || (cells.length === 3 && cells[1] === cells[0]);
  const counts = hasShape && Number(cells.at(-1)) === edgeCount && order >= elements.size;
  return counts && highestNumber(elements) <= order ? order : undefined;
}

/** -1 if some element is not a number. */
export function highestNumber(elements: Elements): number {
  let highest = -1;
  for (let element = 0; element < elements.size; element++) {
    const name = elements.nameOf(element);
    if (!/^\d+$/.test(name)) return -1;
    highest = Math.max(highest, Number(name));
  }
  return highest;
}

/** Makes the numbered vertices `order` in all. They count from 0 if an edge has that vertex, and else from 1. */
export function addLoneVertices(domain: Elements, order: number): void {
  checkDomainSize(order);
  for (let vertex = 1; domain.size < order; vertex++) domain.addInteger(vertex);
}
