import type { SaxesTagPlain } from 'saxes';
import type { Found, ReaderContext } from '../../found.js';
import { XmlGraphReader, type OpenTag } from './xml-graph.js';

/** Vertices are named by their ids, which both Gephi and NetworkX keep as given. Edges are undirected by default. */
export function readGexf(context: ReaderContext): Found[] {
  return new GexfReader(context).read(false);
}

class GexfReader extends XmlGraphReader {
  protected readonly parents = new Map([
    ['gexf', ['']],
    ['graph', ['gexf']],
    ['nodes', ['graph', 'node']],
    ['edges', ['graph', 'node']],
    ['node', ['nodes']],
    ['edge', ['edges']],
  ]);
  protected readonly directions = new Map(
    Object.entries({ directed: true, undirected: false, mutual: false }),
  );

  protected enter(name: string, tag: SaxesTagPlain, { directed }: OpenTag): OpenTag {
    if (name === 'node') this.declare(tag);
    if (name === 'edge') this.edge(tag, this.direction(tag, 'type') ?? directed!);
    if (name !== 'graph') return { name, directed };
    this.startGraph();
    if (tag.attributes.mode === 'dynamic') {
      const message = 'this graph changes over time; took every node and edge that it ever has';
      this.context.notes.push({ message, place: { file: this.context.file, line: this.graph.line } });
    }
    return { name, directed: this.direction(tag, 'defaultedgetype') ?? directed };
  }
}
