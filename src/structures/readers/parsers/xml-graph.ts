import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { InputError } from '../../../support/errors.js';
import { quoted } from '../../../support/wording.js';
import { Elements } from '../../elements.js';
import type { Found, ReaderContext } from '../../found.js';
import type { Domain } from '../../structure.js';
import { Edges } from './edges.js';

export interface OpenTag {
  /** Undefined for a tag that is skipped. */
  readonly name?: string;
  /** The direction of edges that do not state one. */
  readonly directed?: boolean;
  /** The node that it is, or stands in. */
  readonly node?: number;
  /** Gets the text inside it. */
  readonly onText?: (text: string) => void;
}

export interface XmlGraph {
  readonly line: number;
  readonly nodes: Elements;
  readonly labels: Map<number, string>;
  readonly edges: Edges;
  /** The line on which an edge first used each node that is still undeclared. */
  readonly undeclared: Map<number, number>;
}

/** What GraphML and GEXF share: `<node id>` and `<edge source target>` inside a `<graph>`. */
export abstract class XmlGraphReader {
  /** The tags that make up the graph, the root first, each with those that it may stand in. All else is skipped. */
  protected abstract readonly parents: ReadonlyMap<string, readonly string[]>;
  /** The words for a direction. */
  protected abstract readonly directions: ReadonlyMap<string, boolean>;
  private readonly parser = new SaxesParser();
  private readonly graphs: XmlGraph[] = [];

  constructor(protected readonly context: ReaderContext) {}

  /** `directed` is the direction of edges if the file states none. */
  read(directed?: boolean): Found[] {
    const { parser } = this;
    const { text, file, notes } = this.context;
    const open: OpenTag[] = [{ name: '', directed }];
    parser.on('error', ({ message }) => {
      throw this.error(`not valid XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`);
    });
    parser.on('opentag', (tag) => open.push(this.check(tag, open.at(-1)!)));
    parser.on('text', (inside) => open.at(-1)!.onText?.(inside));
    parser.on('closetag', () => open.pop());
    parser.write(forgiving(text)).close();
    const [root] = this.parents.keys();
    if (this.graphs.length === 0)
      throw new InputError(`there is no <graph> inside a <${root}> here`, { file });
    return this.graphs.map((graph) => {
      const { nodes, edges, undeclared, line } = graph;
      for (const [node, used] of undeclared) {
        const message = `took ${quoted(nodes.nameOf(node))} as a node, though no <node> declares it`;
        notes.push({
          message: message + (undeclared.size > 1 ? ', and others too' : ''),
          place: { file, line: used },
        });
        break;
      }
      return { ...edges.over(this.domainOf(graph)), line };
    });
  }

  /** Takes in a tag that is none of those that are skipped. */
  protected abstract enter(name: string, tag: SaxesTagPlain, parent: OpenTag): OpenTag;

  protected domainOf({ nodes }: XmlGraph): Domain {
    return nodes;
  }

  protected get graph(): XmlGraph {
    return this.graphs.at(-1)!;
  }

  protected startGraph(): void {
    const { line } = this.parser;
    this.graphs.push({
      line,
      nodes: new Elements(),
      labels: new Map(),
      edges: new Edges(),
      undeclared: new Map(),
    });
  }

  protected declare(tag: SaxesTagPlain): number {
    const node = this.node(tag, 'id');
    this.graph.undeclared.delete(node);
    return node;
  }

  protected edge(tag: SaxesTagPlain, directed: boolean): void {
    this.graph.edges.add(this.node(tag, 'source'), this.node(tag, 'target'), directed);
  }

  protected direction({ attributes }: SaxesTagPlain, attribute: string): boolean | undefined {
    if (attributes[attribute] === undefined) return undefined;
    const directed = this.directions.get(attributes[attribute].trim().toLowerCase());
    if (directed === undefined) throw this.error(`${attribute} cannot be ${quoted(attributes[attribute])}`);
    return directed;
  }

  protected error(message: string, hint?: string): InputError {
    const { line, column } = this.parser;
    return new InputError(message, { file: this.context.file, line, column: column || 1 }, hint);
  }

  private check(tag: SaxesTagPlain, parent: OpenTag): OpenTag {
    this.context.budget.tick();
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const allowed = this.parents.get(name);
    if (parent.name === undefined || !allowed) return {};
    if (allowed.includes(parent.name)) return this.enter(name, tag, parent);
    throw this.error(`<${name}> must stand inside <${allowed[0] || 'no other tag'}>`);
  }

  private node({ name, attributes }: SaxesTagPlain, attribute: string): number {
    if (attributes[attribute] === undefined) throw this.error(`this <${name}> has no ${attribute}`);
    const { nodes, undeclared } = this.graph;
    const known = nodes.size;
    const node = nodes.add(attributes[attribute]);
    if (node === known) undeclared.set(node, this.parser.line);
    return node;
  }
}

/** Mends what pasting does to XML, and keeps each line where it is: space before the declaration, no-break spaces. */
function forgiving(text: string): string {
  return text.replaceAll('\xa0', ' ').replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
}
