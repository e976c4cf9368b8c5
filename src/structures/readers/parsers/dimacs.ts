import { InputError } from '../../../support/errors.js';
import { counted, quoted } from '../../../support/wording.js';
import { checkDomainSize } from '../../elements.js';
import type { ReaderContext, SingleRelation } from '../../found.js';
import { numberedDomain, type Domain } from '../../structure.js';
import { lineEnd } from './cursor.js';
import { Edges } from './edges.js';

/** The problems of the PACE challenges, whose undirected edges have no letter in front. */
const BARE_EDGE_PROBLEMS = ['tw', 'td', 'tdp', 'tww', 'ds', 'cep'];
const PROBLEM_HINT =
  'a DIMACS graph starts with a line such as "p edge 4 3": its numbers of vertices and edges';

interface ProblemLine {
  readonly vertices: number;
  readonly edges: number;
  readonly bareEdges: boolean;
  readonly line: number;
}

/** The vertices are 1 to n. An `e` line is an undirected edge, and an `a` line a directed one. */
export function readDimacs({ text, file, notes, budget }: ReaderContext): SingleRelation {
  const edges = new Edges();
  let problem: ProblemLine | undefined;
  let edgeCount = 0;
  let weighted = false;
  let line = 0;
  const error = (message: string, hint?: string): InputError => new InputError(message, { file, line }, hint);
  const vertex = (field = ''): number => {
    if (/^\d+$/.test(field) && Number(field) >= 1 && Number(field) <= problem!.vertices)
      return Number(field) - 1;
    throw error(
      `expected a vertex from 1 to ${problem!.vertices}, but found ${field ? quoted(field) : 'none'}`,
    );
  };
  for (let start = 0, end; start < text.length; start = end + 1) {
    budget.tick();
    line++;
    end = lineEnd(text, start);
    const fields = text.slice(start, end).trim().split(/\s+/, 5);
    const kind = fields[0].toLowerCase();
    if (/^($|[c#%])/.test(kind)) continue;
    if (kind === 'p') {
      if (problem)
        throw error('a second graph starts here', 'a structure is one graph: give each its own file');
      const [, name = '', vertices = '', stated = ''] = fields;
      if (/cnf|sat/i.test(name)) throw error('this is a formula, not a graph');
      if (!/^\d+$/.test(vertices) || !/^\d+$/.test(stated))
        throw error('this "p" line is incomplete', PROBLEM_HINT);
      checkDomainSize(Number(vertices));
      problem = {
        vertices: Number(vertices),
        edges: Number(stated),
        bareEdges: BARE_EDGE_PROBLEMS.includes(name),
        line,
      };
    } else if (!problem) {
      throw error('expected the "p" line first', PROBLEM_HINT);
    } else if (kind === 'e' || kind === 'a' || (problem.bareEdges && /^\d/.test(kind))) {
      const [from, to, weight] = fields.slice(/^\d/.test(kind) ? 0 : 1);
      edges.add(vertex(from), vertex(to), kind === 'a');
      edgeCount++;
      weighted ||= weight !== undefined;
    } else if (/^[ndvx]$/.test(kind)) {
      weighted = true;
    } else {
      throw error(`a line of a DIMACS graph cannot start with ${quoted(fields[0])}`);
    }
  }
  if (!problem) throw new InputError('there is no "p" line', { file }, PROBLEM_HINT);
  if (weighted)
    notes.push({ message: 'left out the weights and other data on edges and vertices', place: { file } });
  // Published files often count each undirected edge twice, or list it twice.
  if (![edgeCount, 2 * edgeCount, edgeCount / 2].includes(problem.edges)) {
    const message = `this line announces ${counted(problem.edges, 'edge')}, but the file has ${edgeCount}`;
    notes.push({ message, place: { file, line: problem.line }, hint: 'is the file complete?' });
  }
  return edges.over(fromOne(problem.vertices));
}

function fromOne(size: number): Domain {
  const withZero = numberedDomain(size + 1);
  return {
    size,
    nameOf: (element) => withZero.nameOf(element + 1),
    elementOf: (name) => (withZero.elementOf(name) ? Number(name) - 1 : undefined),
  };
}
