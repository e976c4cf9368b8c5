import type { SaxesTagPlain } from 'saxes';
import type { Found, ParseRequest, ReaderContext } from '../../found.js';
import type { Domain } from '../../structure.js';
import { DIRECTIONS } from './edges.js';
import { byLabel, isByIgraph, withIdsAsAliases } from './labels.js';
import { XmlGraphReader, type OpenTag, type XmlGraph } from './xml-graph.js';

/** With `undirected`, edges need no stated direction. */
export function readGraphml(context: ReaderContext, { undirected }: ParseRequest): Found[] {
  return new GraphmlReader(context).read(undirected ? false : undefined);
}

class GraphmlReader extends XmlGraphReader {
  protected readonly parents = new Map([
    ['graphml', ['']],
    ['graph', ['graphml', 'node', 'edge']],
    ['node', ['graph']],
    ['edge', ['graph']],
    ['hyperedge', ['graph']],
    ['locator', ['graph', 'node']],
    ...(isByIgraph(this.context.text)
      ? [['data', ['node', 'edge', 'graph', 'graphml']] as [string, string[]]]
      : []),
  ]);
  protected readonly directions = DIRECTIONS;

  protected enter(name: string, tag: SaxesTagPlain, { name: parent, directed, node }: OpenTag): OpenTag {
    switch (name) {
      case 'graph':
        if (parent === 'graphml') this.startGraph();
        return { name, directed: this.direction(tag, 'edgedefault') ?? directed };
      case 'node':
        return { name, directed, node: this.declare(tag) };
      case 'edge': {
        const stated = this.direction(tag, 'directed') ?? directed;
        if (stated === undefined) {
          const hint = 'add edgedefault="directed" to <graph>, or give --undirected';
          throw this.error('nothing says whether this edge is directed', hint);
        }
        this.edge(tag, stated);
        break;
      }
      case 'data':
        if (node === undefined || !/^(v_)?name$/.test(tag.attributes.key)) return {};
        return { onText: (text) => this.graph.labels.set(node, text) };
      case 'hyperedge':
      case 'locator':
        throw this.error(`a graph with a <${name}> cannot be read`);
    }
    return { name, directed };
  }

  protected override domainOf({ nodes, labels }: XmlGraph): Domain {
    return labels.size === 0 ? nodes : withIdsAsAliases(byLabel(nodes, labels, this.context), nodes);
  }
}
