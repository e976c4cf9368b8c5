// Pajek's networks, by the manual of Batagelj and Mrvar. A project file may have several, and other data between them.
import { counted, quoted } from '../../../support/wording.js';
import { checkDomainSize } from '../../elements.js';
import type { Found, ReaderContext } from '../../found.js';
import { Edges, numberedFromOne } from './edges.js';
import { byLabel } from './labels.js';
import { Lines } from './lines.js';

/** Data on the vertices, each with a "*Vertices" line of its own. */
const OTHER_OBJECTS = ['partition', 'vector', 'permutation', 'cluster', 'hierarchy'];
const EDGE_SECTIONS = ['arcs', 'edges', 'arcslist', 'edgeslist', 'matrix'];
/** NetworkX escapes nothing, and so only the position after a label tells where it ends. */
const NETWORKX_LABEL = /^\d+ "(.*)" \S+ \S+ ellipse$/;
const LABEL = /^\d+\s+(?:"((?:[^"\\]|\\.)*)"(?!\S)|"([^"]*)"(?!\S)|([^"\s]\S*))/;

interface Network {
  readonly order: number;
  /** In a two-mode network, the vertices of the first mode. */
  readonly firstMode: number;
  readonly line: number;
  readonly labels: Map<number, string>;
  readonly edges: Edges;
  relation?: string;
}

export function readPajek(context: ReaderContext): Found[] {
  return new PajekReader(context).read();
}

class PajekReader {
  private readonly lines: Lines;
  private readonly networks: Network[] = [];
  /** Empty above the first. */
  private section = '';
  /** How many entries of a matrix have been read. */
  private entries = 0;

  constructor(private readonly context: ReaderContext) {
    this.lines = new Lines(context, /^($|%)/);
  }

  read(): Found[] {
    const { lines } = this;
    let titleLine: number | undefined;
    while (lines.next()) {
      if (this.section === '' ? /^\*[a-z]/i.test(lines.text) : lines.text.startsWith('*'))
        this.startSection();
      else if (this.section === '') titleLine ??= lines.line;
      else if (this.section === 'network') throw lines.error('expected a line such as "*Vertices 4"');
      else if (!OTHER_OBJECTS.includes(this.section)) this.item(this.networks.at(-1)!, lines.fields());
    }
    this.endSection();
    if (this.networks.length === 0) throw lines.error('there is no "*Vertices" line');
    if (titleLine !== undefined) {
      const { file, notes } = this.context;
      notes.push({ message: 'left out the text above the first section', place: { file, line: titleLine } });
    }
    return this.networks.map(({ order, labels, edges, line }) => ({
      ...edges.over(byLabel(numberedFromOne(order), labels, this.context)),
      line,
    }));
  }

  private startSection(): void {
    const { lines } = this;
    const [word, order = '', firstMode = '0'] = lines.fields();
    const section = word.slice(1).toLowerCase();
    this.endSection();
    if (section === 'vertices') {
      if (OTHER_OBJECTS.includes(this.section)) return;
      if (!/^\d+$/.test(order) || !(Number(firstMode) <= Number(order)) || !/^\d+$/.test(firstMode))
        throw lines.error('"*Vertices" must be followed by their number');
      checkDomainSize(Number(order));
      const sizes = { order: Number(order), firstMode: Number(firstMode) };
      this.networks.push({ ...sizes, line: lines.line, labels: new Map(), edges: new Edges() });
    } else if (EDGE_SECTIONS.includes(section)) {
      const network = this.networks.at(-1);
      if (!network || this.section === 'network') throw lines.error('expected "*Vertices" before this line');
      this.checkRelation(network, /^\S+\s+:(\d+)/.exec(lines.text)?.[1]);
    } else if (section !== 'network' && !OTHER_OBJECTS.includes(section)) {
      throw lines.error(`the section ${quoted(word)} of a Pajek file cannot be read`);
    }
    this.section = section;
  }

  private endSection(): void {
    const { entries } = this;
    this.entries = 0;
    if (this.section !== 'matrix') return;
    const { order, firstMode } = this.networks.at(-1)!;
    const needed = (firstMode || order) * (order - firstMode);
    if (entries !== needed)
      throw this.lines.error(`the matrix needs ${counted(needed, 'number')}, but has ${entries}`);
  }

  private item(network: Network, fields: string[]): void {
    const { lines, section } = this;
    const { order, firstMode, edges } = network;
    if (section === 'matrix') {
      const width = order - firstMode;
      for (const field of fields) {
        const at = this.entries++;
        if (lines.isNonZero(field))
          edges.add(Math.floor(at / width), firstMode + (at % width), firstMode === 0);
      }
      return;
    }
    if (/^\d+:$/.test(fields[0])) this.checkRelation(network, fields.shift()!.slice(0, -1));
    const from = lines.vertex(fields[0], order);
    if (section === 'vertices') return void (fields.length > 1 && network.labels.set(from, this.label()));
    const ends = section.endsWith('list') ? fields.slice(1) : [fields[1]];
    for (const end of ends) edges.add(from, lines.vertex(end, order), section.startsWith('arcs'));
  }

  private label(): string {
    const { text } = this.lines;
    const unescaped = NETWORKX_LABEL.exec(text)?.[1];
    if (unescaped !== undefined) return unescaped;
    const [whole, escaped, plain, bare] = LABEL.exec(text) ?? [];
    if (whole === undefined) throw this.lines.error('a quote in this label is out of place, or never closed');
    // igraph has written a backslash before a quote, and later an entity for it.
    return escaped?.replace(/\\(["\\])/g, '$1').replaceAll('&#34;', '"') ?? plain ?? bare;
  }

  private checkRelation(network: Network, relation?: string): void {
    if (relation === undefined || (network.relation ??= relation) === relation) return;
    throw this.lines.error('this network has several relations', 'give a folder with one table for each');
  }
}
