// The edge files of KONECT, by its handbook: "% sym unweighted", perhaps "% edges vertices vertices", then the edges.
import { checkDomainSize, Elements } from '../../elements.js';
import type { ParseRequest, ReaderContext, SingleRelation } from '../../found.js';
import { Edges } from './edges.js';
import { Lines } from './lines.js';

const HEADER = /^\s*%\s*(sym|asym|bip)\b.*(?:\n%[ \t]*\d+[ \t]+(\d+)[ \t]+(\d+)[ \t]*$)?/m;

export function readKonect(context: ReaderContext, { format }: ParseRequest): SingleRelation {
  const lines = new Lines(context, /^($|%)/);
  const [, kind, ...counts] = HEADER.exec(context.text) ?? [];
  if (!kind) throw lines.error('a KONECT network starts with "% sym", "% asym" or "% bip"');
  // Each side of a bipartite network counts from 1, so its vertices need names that the file does not give them.
  const prefixes = kind === 'bip' && format === 'konect' ? ['left', 'right'] : ['', ''];
  const vertices = new Elements();
  const sides: number[] = [];
  const vertex = (side: number, id: string): number => {
    const element = vertices.add(prefixes[side] + id);
    if (kind !== 'bip' || (sides[element] ??= side) === side) return element;
    throw lines.error(
      `this network is bipartite ("% bip"), and each side has its own vertex ${id}`,
      `--format konect names them left${id} and right${id}`,
    );
  };
  const edges = new Edges();
  while (lines.next()) {
    const [from, to, ...data] = lines.fields();
    if (to === undefined) throw lines.error('an edge needs two vertices');
    // The rest is a weight and a time.
    for (const field of data) lines.isNonZero(field);
    edges.add(vertex(0, from), vertex(1, to), kind === 'asym');
  }
  // The counts tell of vertices with no edge, if the ids go from 1.
  const isNumbered = (): boolean =>
    Array.from({ length: vertices.size }, (_, element) => Number(vertices.nameOf(element))).every(
      (id) => id >= 1 && id <= Number(counts[0]),
    );
  if (counts[0] !== undefined && (prefixes[0] !== '' || isNumbered())) {
    for (const side of kind === 'bip' ? [0, 1] : [0]) {
      checkDomainSize(Number(counts[side]));
      for (let id = 1; id <= Number(counts[side]); id++) {
        context.budget.tick();
        vertex(side, String(id));
      }
    }
  }
  return edges.over(vertices);
}
