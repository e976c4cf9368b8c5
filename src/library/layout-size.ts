import { InputError } from '../support/errors.js';
import { counted } from '../support/wording.js';

const MAX_NODES = 1000;
/** Each edge beyond those of a tree may cross many others, and crossings are what a layout spends its time on. */
const MAX_EXTRA_EDGES = 250;

/** Refuses DOT, as this package writes it, that Graphviz would take minutes over and nobody could read. */
export function checkLayoutSize(dot: string): void {
  const edges = dot.match(/" -> "/g)?.length ?? 0;
  const nodes = (dot.match(/"\w+" \[/g)?.length ?? 0) - edges;
  if (nodes <= MAX_NODES && edges <= nodes + MAX_EXTRA_EDGES) return;
  throw new InputError(
    `the diagram is too large to lay out: it has ${counted(nodes, 'node')} and ${counted(edges, 'edge')}`,
    undefined,
    'DOT can be written at any size: use -o FILE.dot',
  );
}
