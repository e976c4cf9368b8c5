import { Digraph, type SubgraphModel, toDot } from 'ts-graphviz';
import type { Budget } from '../support/budget.js';
import { COLOURS, type Colour, type EdgeStyle, FONT, type Label, type NodeStyle } from './theme.js';

const MAX_PARTS = 2_000_000;
/**
 * ts-graphviz takes about 6 kB and 0.1 ms to print a node or an edge. Parts beyond this many, in a graph far too
 * large to lay out, are appended to its text as plain statements.
 */
const MAX_MODELLED_PARTS = 4000;
const MAX_LINE_LENGTH = 300;

/** What a graph and its clusters share. */
interface Graph {
  readonly root: Digraph;
  readonly caption: Label;
  readonly budget: Budget;
  readonly appended: string[];
  parts: number;
}

/**
 * A graph or one of its clusters. The only way from a user's text into DOT is a `Label`: identifiers are made of
 * indexes, and each is also the element's `id` in SVG.
 */
export class Picture {
  private constructor(
    private readonly graph: Graph,
    /** Undefined for a cluster that is itself appended. */
    private readonly model: Pick<SubgraphModel, 'createNode' | 'createSubgraph'> | undefined,
    /** Puts an appended statement in this cluster. DOT lets a subgraph be opened again by its name. */
    private readonly enclose: (statement: string) => string,
  ) {}

  /** `caption` goes under the picture. */
  static create(budget: Budget, caption: Label, rankdir: 'LR' | 'TB' = 'LR'): Picture {
    const text = { fontname: FONT, fontsize: 13, fontcolor: COLOURS.ink };
    const root = new Digraph('diagram', {
      rankdir,
      nodesep: 0.3,
      ranksep: 0.25,
      pad: 0.2,
      ...text,
      fontcolor: COLOURS.quiet,
    });
    if (caption.length > 0) root.set('label', labelText([' ', ...caption]));
    root.node({ ...text, color: COLOURS.ink, width: 0.4, height: 0.4 });
    root.edge({ ...text, color: COLOURS.ink, arrowsize: 0.7 });
    return new Picture({ root, caption, budget, appended: [], parts: 0 }, root, (statement) => statement);
  }

  cluster(
    id: string,
    label: Label,
    color: Colour = COLOURS.frame,
    fillcolor: Colour = COLOURS.panel,
  ): Picture {
    const name = `cluster_${id}`;
    const look = {
      labelloc: 't',
      labeljust: 'l',
      style: 'rounded,filled',
      fontcolor: COLOURS.ink,
      margin: 12,
    } as const;
    const attributes = { id, label: labelText(label, '\\l'), color, fillcolor, ...look };
    const enclose = (statement: string): string => this.enclose(`subgraph "${name}" { ${statement} }`);
    if (this.admit()) return new Picture(this.graph, this.model!.createSubgraph(name, attributes), enclose);
    this.graph.appended.push(enclose(statementText('graph', attributes)));
    return new Picture(this.graph, undefined, enclose);
  }

  node(id: string, label: Label, style: NodeStyle = {}): void {
    const attributes = { id, label: labelText(label), ...style };
    if (this.admit()) this.model!.createNode(id, attributes);
    else this.graph.appended.push(this.enclose(statementText(`"${id}"`, attributes)));
  }

  /** Edges belong to the whole graph, since a cluster would take in any node that its edges mention. */
  edge(id: string, from: string, to: string, label: Label = [], style: EdgeStyle = {}): void {
    // A label sits on top of its edge. The empty line keeps it clear of the next edge up.
    const padded = [...(label.length > 1 ? [''] : []), ...label].map((line) => ` ${line} `);
    const attributes = { id, ...(label.length > 0 && { label: labelText(padded) }), ...style };
    if (this.admit()) this.graph.root.createEdge([from, to], attributes);
    else this.graph.appended.push(statementText(`"${from}" -> "${to}"`, attributes));
  }

  /** Goes under the picture, after the caption, and flush left. */
  legend(label: Label): void {
    const { root, caption } = this.graph;
    root.apply({ label: labelText([' ', ...caption, ...label], '\\l'), labeljust: 'l' });
  }

  /** An arrow from nowhere. */
  start(id: string, node: string): void {
    this.node(`${id}from`, [], { shape: 'point', style: 'invis', width: 0, height: 0 });
    this.edge(id, `${id}from`, node, [], { weight: 10 });
  }

  dot(): string {
    const modelled = toDot(this.graph.root, { convert: { maxASTNodes: 0 } });
    return `${[modelled.slice(0, modelled.lastIndexOf('\n}')), ...this.graph.appended].join('\n  ')}\n}\n`;
  }

  /** Counts one more part. Is there room for it in the model? */
  private admit(): boolean {
    this.graph.budget.countStates('drawing', ++this.graph.parts, MAX_PARTS);
    return this.graph.parts <= MAX_MODELLED_PARTS;
  }
}

function statementText(subject: string, attributes: object): string {
  return `${subject} [${Object.entries(attributes)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ')}];`;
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
  return lines.join(lineEnd || '\\n') + (lines.length > 0 ? lineEnd : '');
}
