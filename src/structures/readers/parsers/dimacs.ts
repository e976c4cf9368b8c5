import { InputError } from '../../../support/errors.js';
import { counted, quoted } from '../../../support/wording.js';
import { checkDomainSize } from '../../elements.js';
import type { Found, ReaderContext } from '../../found.js';
import { Edges, numberedFromOne } from './edges.js';
import { Lines } from './lines.js';

/** The problems of the PACE challenges, whose undirected edges have no letter in front. */
const BARE_EDGE_PROBLEMS = ['tw', 'td', 'tdp', 'tww', 'ds', 'cep'];
const PROBLEM_HINT =
  'a DIMACS graph starts with a line such as "p edge 4 3": its numbers of vertices and edges';

/** A "p" line, and what has followed it. */
interface Problem {
  readonly order: number;
  readonly announced: number;
  readonly bareEdges: boolean;
  readonly line: number;
  readonly edges: Edges;
  edgeCount: number;
}

/** The vertices are 1 to n. An `e` line is an undirected edge, and an `a` line a directed one. */
export function readDimacs(context: ReaderContext): Found[] {
  const { file, notes } = context;
  const lines = new Lines(context, /^($|[c#%])/i);
  const problems: Problem[] = [];
  let weighted = false;
  while (lines.next()) {
    const fields = lines.fields();
    const kind = fields[0].toLowerCase();
    const problem = problems.at(-1);
    if (kind === 'p') problems.push(problemOf(lines));
    else if (!problem) throw lines.error('expected the "p" line first', PROBLEM_HINT);
    else if (kind === 'e' || kind === 'a' || (problem.bareEdges && /^\d/.test(kind))) {
      const [from, to, weight] = fields.slice(/^\d/.test(kind) ? 0 : 1);
      problem.edges.add(lines.vertex(from, problem.order), lines.vertex(to, problem.order), kind === 'a');
      problem.edgeCount++;
      weighted ||= weight !== undefined;
    } else if (/^[ndvx]$/.test(kind)) weighted = true;
    else throw lines.error(`a line of a DIMACS graph cannot start with ${quoted(fields[0])}`);
  }
  if (problems.length === 0) throw new InputError('there is no "p" line', { file }, PROBLEM_HINT);
  if (weighted)
    notes.push({ message: 'left out the weights and other data on edges and vertices', place: { file } });
  return problems.map(({ order, announced, line, edges, edgeCount }) => {
    // Published files often count each undirected edge twice, or list it twice.
    if (![edgeCount, 2 * edgeCount, edgeCount / 2].includes(announced)) {
      const message = `this line announces ${counted(announced, 'edge')}, but the file has ${edgeCount}`;
      notes.push({ message, place: { file, line }, hint: 'is the file complete?' });
    }
    return { ...edges.over(numberedFromOne(order)), line };
  });
}

function problemOf(lines: Lines): Problem {
  const [, name = '', order = '', announced = ''] = lines.fields();
  if (/cnf|sat/i.test(name)) throw lines.error('this is a formula, not a graph');
  if (!/^\d+$/.test(order) || !/^\d+$/.test(announced))
    throw lines.error('this "p" line is incomplete', PROBLEM_HINT);
  checkDomainSize(Number(order));
  return {
    order: Number(order),
    announced: Number(announced),
    bareEdges: BARE_EDGE_PROBLEMS.includes(name),
    line: lines.line,
    edges: new Edges(),
    edgeCount: 0,
  };
}
