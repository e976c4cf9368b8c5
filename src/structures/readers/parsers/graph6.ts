// graph6, sparse6 and digraph6, by B. D. McKay's "Description of graph6, sparse6 and digraph6 encodings".
import { InputError } from '../../../support/errors.js';
import { counted, quoted } from '../../../support/wording.js';
import { checkDomainSize } from '../../elements.js';
import type { ReaderContext, SingleRelation } from '../../found.js';
import { numberedDomain } from '../../structure.js';
import { Edges } from './edges.js';

const BIAS = 63;
const BITS_PER_CHARACTER = 6;
const LINE = /^([:&;]?)([^]*)$/;
/** How many bits give the number of vertices, after no, one or two tildes. */
const ORDER_BITS = [6, 18, 36];

/** The bits of a text that has six in each character. */
class Bits {
  left: number;

  constructor(private readonly text: string) {
    this.left = BITS_PER_CHARACTER * text.length;
  }

  /** The next `count` bits as a number, the highest first. */
  take(count: number): number {
    let value = 0;
    for (const end = this.left - count; this.left > end;) {
      const fromEnd = Math.floor(--this.left / BITS_PER_CHARACTER);
      const sextet = this.text.charCodeAt(this.text.length - 1 - fromEnd) - BIAS;
      value = 2 * value + ((sextet >> (this.left % BITS_PER_CHARACTER)) & 1);
    }
    return value;
  }
}

/** Reads one line. The vertices are 0 to n - 1. */
export function readGraph6(context: ReaderContext): SingleRelation {
  const [, mark, data] = LINE.exec(context.text)!;
  if (mark === ';')
    throw new InputError('incremental sparse6 cannot be read', undefined, "nauty's copyg converts it");
  const stray = /[^?-~]/u.exec(data)?.[0];
  if (stray !== undefined) throw new InputError(`a line of graph6 cannot have ${quoted(stray)} in it`);
  const tildes = /^~{0,2}/.exec(data)![0].length;
  const bits = new Bits(data.slice(tildes));
  if (bits.left < ORDER_BITS[tildes]) throw new InputError('this graph ends inside its number of vertices');
  const order = bits.take(ORDER_BITS[tildes]);
  checkDomainSize(order);
  const edges = mark === ':' ? listed(bits, order, context) : matrix(bits, order, mark === '&', context);
  return edges.over(numberedDomain(order));
}

/** digraph6 has the whole matrix row by row, and graph6 its upper triangle column by column. */
function matrix(bits: Bits, order: number, directed: boolean, { budget }: ReaderContext): Edges {
  const needed = Math.ceil((directed ? order * order : (order * (order - 1)) / 2) / BITS_PER_CHARACTER);
  const found = bits.left / BITS_PER_CHARACTER;
  if (found !== needed) {
    throw new InputError(
      `a ${directed ? 'di' : ''}graph6 graph of order ${order} has ${counted(needed, 'character')} of edges, but this has ${found}`,
    );
  }
  const edges = new Edges();
  for (let from = 0; from < order; from++) {
    budget.tick(order);
    for (let to = 0; to < (directed ? order : from); to++) if (bits.take(1)) edges.add(from, to, directed);
  }
  if (bits.take(bits.left) !== 0)
    throw new InputError('the bits after the last edge of this graph are not 0');
  return edges;
}

/** sparse6: each entry has a bit that steps to the next vertex, and then a neighbour or a vertex to jump to. */
function listed(bits: Bits, order: number, { budget }: ReaderContext): Edges {
  const width = order > 1 ? 32 - Math.clz32(order - 1) : 0;
  const edges = new Edges();
  for (let vertex = 0; bits.left > width && vertex < order;) {
    budget.tick();
    vertex += bits.take(1);
    const other = bits.take(width);
    if (other > vertex) vertex = other;
    else if (vertex < order) edges.add(other, vertex, false);
  }
  // Only the padding of the last character may lead past the last vertex.
  if (bits.left >= BITS_PER_CHARACTER)
    throw new InputError(`this sparse6 graph of order ${order} goes on after its last vertex`);
  return edges;
}
