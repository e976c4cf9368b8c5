// The DOT language, by its grammar at graphviz.org. The parser of ts-graphviz refuses or misreads parts of it
// (edges inside an endpoint, named subgraphs as endpoints, node lists, joined strings).
import { checkCellCount, Elements } from '../../elements.js';
import type { Found, ReaderContext, SingleRelation } from '../../found.js';
import { Cursor, LineCounter, type CommentSyntax } from './cursor.js';
import { Edges } from './edges.js';
import { byLabel, isByIgraph, withIdsAsAliases } from './labels.js';

const COMMENTS: CommentSyntax = { line: ['//', '#'], block: [['/*', '*/']] };
const LETTER = String.raw`(?:\w|[^\s\0-\x7f])`;
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?!${LETTER})`, 'iy');
const STRICT = keyword('strict');
const GRAPH = keyword('graph|digraph');
const SUBGRAPH = keyword('subgraph');
const DEFAULTS = keyword('graph|node|edge');
const RESERVED = keyword('strict|graph|digraph|subgraph|node|edge');
const WORD = /(?!\d)[^\s\0-/:-@[-^`{-\x7f]+/y;
const NUMERAL = /-?(?:\d+(?:\.\d*)?|\.\d+)/y;
const RUN_ON_NUMERAL = new RegExp(String.raw`-?(?:\d+\.\d*|\.\d+)\.|-?[\d.]+(?!\d)${LETTER}`, 'y');

class Subgraph {
  /** The stretches of the list of mentions that are not yet in `members`. A name used again adds another. */
  readonly bodies: [start: number, end: number][] = [];
  readonly members = new Set<number>();
  readonly children = new Map<string, Subgraph>();
}

/** One end of an edge statement: a list of nodes, or a subgraph. */
type Endpoint = number[] | Subgraph;

export function readDot(context: ReaderContext): Found[] {
  const cursor = new Cursor(context, COMMENTS);
  const lines = new LineCounter(context.text);
  const graphs: Found[] = [];
  do graphs.push({ line: lines.lineAt(cursor.at), ...new DotReader(context, cursor).read() });
  while (cursor.peek(STRICT) ?? cursor.peek(GRAPH));
  if (!cursor.done) throw cursor.unexpected('the end of the file');
  return graphs;
}

class DotReader {
  private readonly nodes = new Elements();
  private readonly edges = new Edges();
  private readonly root = new Subgraph();
  /** Every mention of a node inside a subgraph, in order. */
  private readonly mentions: number[] = [];
  private readonly labels?: Map<number, string>;
  private directed = true;

  constructor(
    private readonly context: ReaderContext,
    private readonly cursor: Cursor,
  ) {
    this.labels = isByIgraph(context.text) ? new Map() : undefined;
  }

  read(): SingleRelation {
    const { cursor } = this;
    cursor.match(STRICT);
    const kind = cursor.match(GRAPH);
    if (kind === undefined) throw cursor.unexpected('"graph" or "digraph"');
    this.directed = kind.toLowerCase() === 'digraph';
    if (!cursor.sees('{')) this.name();
    this.body(this.root);
    cursor.take(';');
    const { nodes, labels, context } = this;
    return this.edges.over(labels?.size ? withIdsAsAliases(byLabel(nodes, labels, context), nodes) : nodes);
  }

  private body(graph: Subgraph): void {
    const { cursor } = this;
    const start = this.mentions.length;
    cursor.enter();
    cursor.expect('{');
    while (!cursor.take('}')) {
      if (cursor.done) throw cursor.unexpected('"}"');
      if (!cursor.take(';')) this.statement(graph);
    }
    cursor.leave();
    graph.bodies.push([start, this.mentions.length]);
  }

  private statement(graph: Subgraph): void {
    const { cursor } = this;
    if (cursor.match(DEFAULTS)) {
      if (!cursor.sees('['))
        throw cursor.unexpected('"["', 'put quotes around a node that is named like a keyword');
      return void this.attributes();
    }
    const chain: Endpoint[] = [];
    do {
      const subgraph = this.subgraphHead(graph);
      if (subgraph) this.body(subgraph);
      const name = subgraph ? '' : this.name();
      if (!subgraph && chain.length === 0 && cursor.take('=')) return void this.name();
      chain.push(subgraph ?? this.nodeList(name, graph));
    } while (this.edgeOperator());
    const label = this.attributes();
    if (label !== undefined && chain.length === 1 && Array.isArray(chain[0]))
      this.labels?.set(
        chain[0][0],
        label.replace(/\\([\\n])/g, (_, sign) => (sign === 'n' ? '\n' : sign)),
      );
    for (let at = 1; at < chain.length; at++)
      this.connect(this.members(chain[at - 1]), this.members(chain[at]));
  }

  private subgraphHead(parent: Subgraph): Subgraph | undefined {
    const { cursor } = this;
    if (!cursor.match(SUBGRAPH) && !cursor.sees('{')) return undefined;
    if (cursor.sees('{')) return new Subgraph();
    const name = this.name();
    if (!parent.children.has(name)) parent.children.set(name, new Subgraph());
    return parent.children.get(name);
  }

  private nodeList(first: string, graph: Subgraph): number[] {
    const nodes: number[] = [];
    for (let name = first; ; name = this.name()) {
      const node = this.nodes.add(name);
      nodes.push(node);
      if (graph !== this.root) this.mentions.push(node);
      // A port and a compass point say only where an edge is drawn.
      while (this.cursor.take(':')) this.name();
      if (!this.cursor.take(',')) return nodes;
    }
  }

  private edgeOperator(): boolean {
    const [right, wrong, kind] = this.directed ? ['->', '--', 'digraph'] : ['--', '->', 'graph'];
    if (this.cursor.sees(wrong)) throw this.cursor.error(`the edges of a ${kind} are written "${right}"`);
    return this.cursor.take(right);
  }

  private members(endpoint: Endpoint): number[] {
    if (Array.isArray(endpoint)) return endpoint;
    const { bodies, members } = endpoint;
    this.context.budget.tick(members.size);
    for (const [start, end] of bodies.splice(0)) {
      this.context.budget.tick(end - start + 1);
      for (let at = start; at < end; at++) members.add(this.mentions[at]);
    }
    return [...members];
  }

  private connect(tails: readonly number[], heads: readonly number[]): void {
    checkCellCount(tails.length * heads.length * (this.directed ? 2 : 4));
    for (const tail of tails) {
      this.context.budget.tick(heads.length);
      for (const head of heads) this.edges.add(tail, head, this.directed);
    }
  }

  /** Steps over the attributes, and returns the one called `name`. */
  private attributes(): string | undefined {
    const { cursor } = this;
    let name: string | undefined;
    while (cursor.take('[')) {
      while (!cursor.take(']')) {
        const key = this.name('an attribute or "]"');
        const value = cursor.take('=') ? this.name('a value') : undefined;
        if (key === 'name') name = value;
        if (!cursor.take(',')) cursor.take(';');
      }
    }
    return name;
  }

  private name(expected = 'a name'): string {
    const { cursor } = this;
    if (cursor.sees('"') || cursor.sees('<')) {
      let name = this.string();
      while (cursor.take('+')) name += this.string();
      return name;
    }
    // Graphviz warns, and reads `2a` as the two nodes `2` and `a`, which nobody means.
    if (expected === 'a name' && cursor.peek(RUN_ON_NUMERAL)) {
      throw cursor.error('a name that starts with a digit must be a number', 'put quotes around it');
    }
    const name = cursor.peek(RESERVED) ? undefined : (cursor.match(WORD) ?? cursor.match(NUMERAL));
    if (name === undefined) throw cursor.unexpected(expected);
    return name;
  }

  private string(): string {
    const { cursor } = this;
    if (cursor.sees('"')) {
      return cursor
        .quotation()
        .replace(/\\[^]/g, (escape) => (escape === '\\"' ? '"' : escape === '\\\n' ? '' : escape));
    }
    if (!cursor.sees('<')) throw cursor.unexpected('a quoted string');
    const { text, at: start } = cursor;
    for (let at = start, open = 0; at < text.length; at++) {
      if (text[at] === '<') open++;
      else if (text[at] === '>' && --open === 0) {
        cursor.moveTo(at + 1);
        return text.slice(start + 1, at);
      }
    }
    throw cursor.error('this "<" is never closed');
  }
}
