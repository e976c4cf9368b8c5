// By M. Himsolt, "GML: A portable Graph File Format": a tree of lists, in which each value has a key.
import { quoted } from '../../../support/wording.js';
import { Elements } from '../../elements.js';
import type { Found, ReaderContext } from '../../found.js';
import { Cursor, LineCounter } from './cursor.js';
import { DIRECTIONS, Edges } from './edges.js';
import { byLabel } from './labels.js';

const KEY = /[A-Za-z_]\w*/y;
const BARE_VALUE = /[^\s"[\]]+/y;
const ENTITY = /&(?:#(\d{1,7})|#x([\da-fA-F]{1,6})|(\w+));/g;
const NAMED_CHARACTERS = new Map([
  ...Object.entries({ amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" }),
  // The letters of ISO 8859-1, from 192 on.
  ...`Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde
    Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde
    auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml
    divide oslash ugrave uacute ucirc uuml yacute thorn yuml`
    .split(/\s+/)
    .map((name, at) => [name, String.fromCharCode(192 + at)] as const),
]);

export function readGml(context: ReaderContext): Found[] {
  return new GmlReader(context).read();
}

class GmlReader {
  private readonly cursor: Cursor;
  /** NetworkX puts the name of a vertex in its `label`, and igraph in its `name`. */
  private nameKeys = ['label', 'name'];

  constructor(private readonly context: ReaderContext) {
    this.cursor = new Cursor(context, { line: ['#'], block: [] });
  }

  read(): Found[] {
    const { cursor } = this;
    const lines = new LineCounter(cursor.text);
    const graphs: Found[] = [];
    while (!cursor.done) {
      const line = lines.lineAt(cursor.at);
      const key = this.key();
      if (key === 'graph') graphs.push({ ...this.graph(), line });
      else if (this.value()?.includes('igraph') && key === 'Creator') this.nameKeys = ['name', 'label'];
    }
    if (graphs.length === 0) throw cursor.unexpected('"graph ["');
    return graphs;
  }

  /** Edges may come before their nodes, and before the word on their direction. */
  private graph(): Found {
    const { cursor } = this;
    const ids = new Elements();
    const labels = new Map<number, string>();
    const links: [source: string, target: string, start: number, directed?: boolean][] = [];
    let directed = false;
    this.list((key, start) => {
      if (key === 'node') {
        const node = this.record();
        const id = this.required(node, key, 'id', start);
        const vertex = ids.size;
        if (ids.add(id) !== vertex)
          throw cursor.error(`two nodes have the id ${quoted(id)}`, undefined, start);
        const label = node.get(this.nameKeys[0]) ?? node.get(this.nameKeys[1]);
        if (label !== undefined) labels.set(vertex, label);
      } else if (key === 'edge') {
        const edge = this.record();
        links.push([
          this.required(edge, key, 'source', start),
          this.required(edge, key, 'target', start),
          start,
          edge.has('directed') ? this.isDirected(edge.get('directed'), start) : undefined,
        ]);
      } else {
        const value = this.value();
        if (key === 'directed') directed = this.isDirected(value, start);
      }
    });
    const edges = new Edges();
    for (const [source, target, start, own] of links) {
      const [from, to] = [source, target].map((id) => {
        const vertex = ids.elementOf(id);
        if (vertex === undefined) throw cursor.error(`no node has the id ${quoted(id)}`, undefined, start);
        return vertex;
      });
      edges.add(from, to, own ?? directed);
    }
    return edges.over(byLabel(ids, labels, this.context));
  }

  private isDirected(value: string | undefined, start: number): boolean {
    const directed = DIRECTIONS.get(value?.toLowerCase() ?? '');
    if (directed === undefined) throw this.cursor.error('"directed" must be 0 or 1', undefined, start);
    return directed;
  }

  /** `readValue` must step over the value of each key. */
  private list(readValue: (key: string, start: number) => void): void {
    const { cursor } = this;
    cursor.expect('[');
    while (!cursor.take(']')) {
      const start = cursor.at;
      readValue(this.key('a key or "]"'), start);
    }
  }

  /** The plain values of a list. */
  private record(): Map<string, string | undefined> {
    const values = new Map<string, string | undefined>();
    this.list((key) => values.set(key, this.value()));
    return values;
  }

  private required(
    record: Map<string, string | undefined>,
    kind: string,
    key: string,
    start: number,
  ): string {
    const value = record.get(key);
    if (value === undefined) throw this.cursor.error(`this ${kind} has no ${key}`, undefined, start);
    return value;
  }

  private key(expected = 'a key'): string {
    const key = this.cursor.match(KEY);
    if (key === undefined) throw this.cursor.unexpected(expected);
    return key;
  }

  /** Undefined for a list, which is skipped. */
  private value(): string | undefined {
    const { cursor } = this;
    if (cursor.sees('[')) {
      cursor.enter();
      this.list(() => this.value());
      return void cursor.leave();
    }
    if (!cursor.sees('"')) {
      const value = cursor.match(BARE_VALUE);
      if (value === undefined) throw cursor.unexpected('a value');
      return value;
    }
    const start = cursor.at + 1;
    const end = cursor.text.indexOf('"', start);
    if (end < 0) throw cursor.error('this quote is never closed');
    cursor.moveTo(end + 1);
    return cursor.text
      .slice(start, end)
      .replace(ENTITY, (whole, decimal?: string, hex?: string, name?: string) => {
        if (name !== undefined) return NAMED_CHARACTERS.get(name) ?? whole;
        const point = decimal === undefined ? parseInt(hex!, 16) : Number(decimal);
        return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
      });
  }
}
