import type { Vocabulary } from '../core/vocabulary.js';
import type { Domain, Structure } from '../structures/structure.js';
import type { ElementName } from '../structures/world.js';
import { Budget } from '../support/budget.js';
import { Picture } from './picture.js';
import { type MarkedStep, type Marks, edgeKey, marksOfRegisters, marksOfRun } from './structure-marks.js';
import { COLOURS, type Colour, type EdgeStyle, STRETCHED } from './theme.js';

export interface StructureDotOptions {
  /** A line of text under the picture. */
  readonly title?: string;
  /** Marks each element with the registers that these steps put it in, and the numbers of the steps. */
  readonly run?: Iterable<MarkedStep>;
  /** The modules of `run`. With them, the edges that its steps followed are marked too. */
  readonly vocabulary?: Vocabulary;
  /** In place of a run: marks the elements that the registers hold at one moment. */
  readonly registers?: ReadonlyMap<string, ElementName>;
}

/** A relation's tuples, each once, by their entries joined with commas. */
interface DrawnRelation {
  readonly name: string;
  readonly arity: number;
  readonly rows: ReadonlyMap<string, readonly number[]>;
}

const EDGE_COLOURS: Colour[] = [COLOURS.ink, '#2563eb', '#15803d', '#7e22ce', '#0e7490'];

/**
 * The structure in DOT. Element 3 has the id `e3`, and lists the unary relations that it is in. A binary relation
 * is edges, without arrows if it is symmetric. A longer tuple is a small box with a numbered line to each entry.
 */
export function structureDot(
  structure: Structure,
  options: StructureDotOptions = {},
  budget = new Budget(),
): string {
  const { domain } = structure;
  const { title, run, vocabulary, registers } = options;
  const marks = run
    ? marksOfRun(run, domain, vocabulary, budget)
    : marksOfRegisters(registers ?? new Map(), domain);
  const relations = [...structure.relations].map(([name, { arity, tuples }]) => {
    const rows = new Map<string, number[]>();
    for (let at = 0; at < tuples.length; at += arity) {
      budget.tick();
      const row = [...tuples.subarray(at, at + arity)];
      rows.set(row.join(), row);
    }
    return { name, arity, rows };
  });
  const binary = relations.filter(({ arity, rows }) => arity === 2 && rows.size > 0);
  const caption = [
    ...(title ? [title] : []),
    ...(domain.size === 0 ? ['the domain is empty'] : []),
    ...(binary.length === 1 ? [`edges: ${binary[0].name}`] : []),
    ...marks.caption,
  ];
  // Elements with no edge between them share a rank, which should be a row.
  const picture = Picture.create(budget, caption, binary.length > 0 ? 'LR' : 'TB');

  drawElements(picture, domain, relations, marks);
  binary.forEach((table, index) => drawEdges(picture, table, index, binary.length > 1, marks));
  relations.filter(({ arity }) => arity > 2).forEach((table, index) => drawTuples(picture, table, index));
  return picture.dot();
}

function drawElements(
  picture: Picture,
  domain: Domain,
  relations: readonly DrawnRelation[],
  marks: Marks,
): void {
  const sets = new Map<number, string[]>();
  for (const { name, rows } of relations.filter(({ arity }) => arity === 1)) {
    for (const [element] of rows.values()) sets.set(element, [...(sets.get(element) ?? []), name]);
  }
  for (let element = 0; element < domain.size; element++) {
    const member = sets.has(element) ? [`∈ ${sets.get(element)!.join(', ')}`] : [];
    const marked = marks.elements.get(element);
    const fill = marked ? COLOURS.marked : member.length > 0 ? COLOURS.main : COLOURS.test;
    const label = [domain.nameOf(element), ...member, ...(marked ?? [])];
    picture.node(`e${element}`, label, {
      ...STRETCHED,
      fillcolor: fill,
      ...(marked && { color: COLOURS.mark, penwidth: 2 }),
    });
  }
}

function drawEdges(
  picture: Picture,
  { name, rows }: DrawnRelation,
  index: number,
  isNamed: boolean,
  marks: Marks,
): void {
  const isSymmetric = [...rows.values()].every(([from, to]) => rows.has(`${to},${from}`));
  const colour = EDGE_COLOURS[index % EDGE_COLOURS.length];
  for (const [from, to] of rows.values()) {
    if (isSymmetric && from > to) continue;
    const isMarked =
      marks.edges.has(edgeKey(name, from, to)) || (isSymmetric && marks.edges.has(edgeKey(name, to, from)));
    const style: EdgeStyle = {
      color: isMarked ? COLOURS.mark : colour,
      fontcolor: colour,
      minlen: isNamed ? 1 : 2,
      ...(isMarked && { penwidth: 2.5 }),
      ...(isSymmetric && { dir: 'none' }),
    };
    picture.edge(`r${index}e${from}e${to}`, `e${from}`, `e${to}`, isNamed ? [name] : [], style);
  }
}

function drawTuples(picture: Picture, { name, rows }: DrawnRelation, index: number): void {
  [...rows.values()].forEach((row, at) => {
    const id = `r${index}t${at}`;
    picture.node(id, [name], { shape: 'box', height: 0.25, fontsize: 11, color: COLOURS.quiet });
    const style: EdgeStyle = {
      dir: 'none',
      color: COLOURS.quiet,
      fontcolor: COLOURS.quiet,
      fontsize: 10,
      minlen: 2,
    };
    row.forEach((element, place) =>
      picture.edge(`${id}p${place}`, id, `e${element}`, [String(place + 1)], style),
    );
  });
}
