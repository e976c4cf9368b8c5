// The DOT language, by its grammar at graphviz.org. The parser of ts-graphviz refuses or misreads parts of it
// (edges inside an endpoint, named subgraphs as endpoints, node lists, joined strings).
import { checkCellCount, Elements } from '../../elements.js';
import type { ReaderContext, SingleRelation } from '../../found.js';
import { Cursor, type CommentSyntax } from './cursor.js';
import { Edges } from './edges.js';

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

export function readDot(context: ReaderContext): SingleRelation {
  return new DotReader(context).read();
}

class DotReader {
  private readonly cursor: Cursor;
  private readonly nodes = new Elements();
  private readonly edges = new Edges();
  private readonly root = new Subgraph();
  /** Every mention of a node inside a subgraph, in order. */
  private readonly mentions: number[] = [];
  private directed = true;

  constructor(private readonly context: ReaderContext) {
    this.cursor = new Cursor(context, COMMENTS);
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
    if (cursor.peek(STRICT) ?? cursor.peek(GRAPH)) {
      throw cursor.error('a second graph starts here', 'a structure is one graph: give each its own file');
    }
    if (!cursor.done) throw cursor.unexpected('the end of the file');
    return this.edges.over(this.nodes);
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
      return this.skipAttributes();
    }
    const chain: Endpoint[] = [];
    do {
      const subgraph = this.subgraphHead(graph);
      if (subgraph) this.body(subgraph);
      const name = subgraph ? '' : this.name();
      if (!subgraph && chain.length === 0 && cursor.take('=')) return void this.name();
      chain.push(subgraph ?? this.nodeList(name, graph));
    } while (this.edgeOperator());
    this.skipAttributes();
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

  private skipAttributes(): void {
    const { cursor } = this;
    while (cursor.take('[')) {
      while (!cursor.take(']')) {
        this.name('an attribute or "]"');
        if (cursor.take('=')) this.name('a value');
        if (!cursor.take(',')) cursor.take(';');
      }
    }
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
