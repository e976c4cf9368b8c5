import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { InputError, type Place } from '../../../support/errors.js';
import { quoted } from '../../../support/wording.js';
import { Elements } from '../../elements.js';
import type { ReaderContext, ParseRequest, SingleRelation } from '../../found.js';
import { Edges } from './edges.js';

/** The tags that make up the graph, each with those that it may stand in. All else, such as `data`, is skipped. */
const PARENTS = new Map([
  ['graphml', ['']],
  ['graph', ['graphml', 'node', 'edge']],
  ['node', ['graph']],
  ['edge', ['graph']],
  ['hyperedge', ['graph']],
  ['locator', ['graph', 'node']],
]);

const IS_DIRECTED = new Map([
  ['directed', true],
  ['true', true],
  ['1', true],
  ['undirected', false],
  ['false', false],
  ['0', false],
]);

interface OpenTag {
  /** Undefined for a tag that is skipped. */
  readonly name?: string;
  /** The direction of edges that do not state one. */
  readonly directed?: boolean;
}

/** With `undirected`, edges need no stated direction. */
export function readGraphml(context: ReaderContext, { undirected = false }: ParseRequest): SingleRelation {
  return new GraphmlReader(context, undirected).read();
}

class GraphmlReader {
  private readonly parser = new SaxesParser();
  private readonly nodes = new Elements();
  private readonly edges = new Edges();
  private readonly open: OpenTag[];
  /** The line on which an edge first used each node that is still undeclared. */
  private readonly undeclared = new Map<number, number>();
  private hasGraph = false;

  constructor(
    private readonly context: ReaderContext,
    undirected: boolean,
  ) {
    this.open = [{ name: '', directed: undirected ? false : undefined }];
  }

  read(): SingleRelation {
    const { parser } = this;
    const { text, file, notes } = this.context;
    parser.on('error', ({ message }) => {
      throw this.error(`not valid XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`);
    });
    parser.on('opentag', (tag) => this.open.push(this.enter(tag)));
    parser.on('closetag', () => this.open.pop());
    parser.write(forgiving(text)).close();
    if (!this.hasGraph) throw new InputError('there is no <graph> inside a <graphml> here', { file });
    for (const [node, line] of this.undeclared) {
      const message = `took ${quoted(this.nodes.nameOf(node))} as a node, though no <node> declares it`;
      notes.push({
        message: message + (this.undeclared.size > 1 ? ', and others too' : ''),
        place: { file, line },
      });
      break;
    }
    return this.edges.over(this.nodes);
  }

  private enter(tag: SaxesTagPlain): OpenTag {
    this.context.budget.tick();
    const parent = this.open.at(-1)!;
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (parent.name === undefined || !PARENTS.has(name)) return {};
    if (!PARENTS.get(name)!.includes(parent.name)) {
      throw this.error(`<${name}> must stand inside <${PARENTS.get(name)![0] || 'no other tag'}>`);
    }
    switch (name) {
      case 'graph':
        if (parent.name === 'graphml' && this.hasGraph) {
          throw this.error('a second graph starts here', 'a structure is one graph: give each its own file');
        }
        this.hasGraph = true;
        return { name, directed: this.direction(tag, 'edgedefault') ?? parent.directed };
      case 'node':
        this.undeclared.delete(this.node(tag, 'id'));
        break;
      case 'edge':
        this.edge(tag, this.direction(tag, 'directed') ?? parent.directed);
        break;
      case 'hyperedge':
      case 'locator':
        throw this.error(`a graph with a <${name}> cannot be read`);
    }
    return { name, directed: parent.directed };
  }

  private edge(tag: SaxesTagPlain, directed: boolean | undefined): void {
    if (directed === undefined) {
      const hint = 'add edgedefault="directed" to <graph>, or give --undirected';
      throw this.error('nothing says whether this edge is directed', hint);
    }
    this.edges.add(this.node(tag, 'source'), this.node(tag, 'target'), directed);
  }

  private node({ name, attributes }: SaxesTagPlain, attribute: string): number {
    if (attributes[attribute] === undefined) throw this.error(`this <${name}> has no ${attribute}`);
    const known = this.nodes.size;
    const node = this.nodes.add(attributes[attribute]);
    if (node === known) this.undeclared.set(node, this.parser.line);
    return node;
  }

  private direction({ attributes }: SaxesTagPlain, attribute: string): boolean | undefined {
    if (attributes[attribute] === undefined) return undefined;
    const directed = IS_DIRECTED.get(attributes[attribute].trim().toLowerCase());
    if (directed === undefined) throw this.error(`${attribute} cannot be ${quoted(attributes[attribute])}`);
    return directed;
  }

  private error(message: string, hint?: string): InputError {
    const place: Place = { file: this.context.file, line: this.parser.line, column: this.parser.column || 1 };
    return new InputError(message, place, hint);
  }
}

/** Mends what pasting does to XML, and keeps each line where it is: space before the declaration, no-break spaces. */
function forgiving(text: string): string {
  return text.replaceAll('\xa0', ' ').replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
}
