import {
  Digraph,
  type EdgeAttributesObject,
  type NodeAttributesObject,
  type SubgraphModel,
  toDot,
} from 'ts-graphviz';
import type { Budget } from '../support/budget.js';
import { COLOURS, type Colour, FONT } from './theme.js';

/** Lines of text. Whatever they hold is shown as it is. */
export type Label = readonly string[];

export type NodeStyle = Omit<NodeAttributesObject, 'label'>;
export type EdgeStyle = Omit<EdgeAttributesObject, 'label'>;

const MAX_PARTS = 2_000_000;
const MAX_LINE_LENGTH = 300;

/**
 * A graph or one of its clusters. The only way from a user's text into DOT is a `Label`: identifiers are made of
 * indexes, and each is also the element's `id` in SVG.
 */
export class Picture {
  private constructor(
    private readonly graph: Pick<SubgraphModel, 'createNode' | 'createSubgraph'>,
    private readonly root: Digraph,
    private readonly count: () => void,
  ) {}

  /** `caption` goes under the picture. */
  static create(budget: Budget, caption: Label): Picture {
    const root = new Digraph({
      rankdir: 'LR',
      nodesep: 0.3,
      ranksep: 0.25,
      pad: 0.2,
      fontname: FONT,
      fontsize: 12,
    });
    root.apply({ fontcolor: COLOURS.quiet, label: labelText(caption.length > 0 ? [' ', ...caption] : []) });
    root.node({
      fontname: FONT,
      fontsize: 13,
      color: COLOURS.ink,
      fontcolor: COLOURS.ink,
      width: 0.4,
      height: 0.4,
    });
    root.edge({ fontname: FONT, fontsize: 13, color: COLOURS.ink, fontcolor: COLOURS.ink, arrowsize: 0.7 });
    let parts = 0;
    return new Picture(root, root, () => budget.countStates('drawing', ++parts, MAX_PARTS));
  }

  cluster(id: string, label: Label, colour: Colour = COLOURS.frame, fill: Colour = COLOURS.panel): Picture {
    const graph = this.graph.createSubgraph(`cluster_${id}`, {
      id,
      label: labelText(label, '\\l'),
      labelloc: 't',
      labeljust: 'l',
      style: 'rounded,filled',
      color: colour,
      fillcolor: fill,
      fontcolor: COLOURS.ink,
      fontsize: 13,
      margin: 12,
    });
    return new Picture(graph, this.root, this.count);
  }

  node(id: string, label: Label, style: NodeStyle = {}): void {
    this.count();
    this.graph.createNode(id, { id, label: labelText(label), ...style });
  }

  /** Edges belong to the whole graph, since a cluster would take in any node that its edges mention. */
  edge(id: string, from: string, to: string, label: Label = [], style: EdgeStyle = {}): void {
    this.count();
    // A label sits on top of its edge. The empty line keeps it clear of the next edge up.
    const padded = [...(label.length > 1 ? [''] : []), ...label].map((line) => ` ${line} `);
    this.root.createEdge([from, to], { id, ...(label.length > 0 && { label: labelText(padded) }), ...style });
  }

  /** An arrow from nowhere. */
  start(id: string, node: string): void {
    this.node(`${id}from`, [], { shape: 'point', style: 'invis', width: 0, height: 0 });
    this.edge(id, `${id}from`, node, [], { weight: 10 });
  }

  dot(): string {
    return `${toDot(this.root, { convert: { maxASTNodes: 0 } })}\n`;
  }
}

const ESCAPES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  // Graphviz expands entities first and escapes such as \N after that.
  ['\\', '&#92;&#92;'],
]);

function labelText(label: Label, lineEnd = ''): string {
  const lines = label.map((line) =>
    (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line)
      .replace(/[&<>"\\]/g, (character) => ESCAPES.get(character)!)
      // XML can hold none of these.
      .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd'),
  );
  return lines.join(lineEnd || '\\n') + (lines.length > 1 ? lineEnd : '');
}

/** Breaks a formula before its connectives, so that a long one does not stretch the picture. */
export function wrapped(formula: string, width = 34): Label {
  const lines: string[] = [];
  for (const piece of formula.split(/ (?=[∧∨] )/)) {
    if (lines.length > 0 && lines.at(-1)!.length + piece.length < width)
      lines[lines.length - 1] += ` ${piece}`;
    else lines.push(piece);
  }
  return lines;
}
