// s-t connectivity on one graph of a million edges, in each format, with numbers and with words for vertices.
import { detldl, figure, jsonField, measure, reportTarget, startTable, written } from './measure.js';
import { farthestVertex, randomEdges } from './support/graphs.js';

const VERTICES = 200_000;
const EDGES = 1_000_000;
const MAX_RATIO = 2;

type Edge = readonly (string | number)[];

const lines = (edges: readonly Edge[], line: (edge: Edge, index: number) => string): string =>
  edges.map(line).join('');

/** JSON comes first, as the measure of the others. DOT is held to no target. */
const FILES: Record<string, (edges: readonly Edge[]) => string> = {
  'graph.json': (edges) => JSON.stringify({ relations: { E: edges } }),
  'graph.csv': (edges) => `source,target\n${lines(edges, ([from, to]) => `${from},${to}\n`)}`,
  'quoted-weighted-crlf.csv': (edges) =>
    lines(edges, ([from, to], index) => `"${from}","${to}",${index % 100}.5\r\n`),
  'graph.facts': (edges) => lines(edges, ([from, to]) => `${from}\t${to}\n`),
  'graph.lp': (edges) => lines(edges, ([from, to]) => `e(${from}, ${to}).\n`),
  'graph.dot': (edges) => `digraph {\n${lines(edges, ([from, to]) => `${from} -> ${to};\n`)}}\n`,
};

const NAMINGS: Record<string, (vertex: number) => string | number> = {
  numbers: (vertex) => vertex,
  words: (vertex) => `v${vertex}`,
};

const edges = randomEdges(VERTICES, EDGES, 1);
const source = edges[0][0];
const target = farthestVertex(VERTICES, edges, source);
const printRow = startTable('File', 'Vertices', 'Seconds', 'MB', 'Over JSON');
let worstRatio = 0;
for (const [naming, nameOf] of Object.entries(NAMINGS)) {
  const named = edges.map((edge) => edge.map(nameOf));
  const options = ['--set', `S=${nameOf(source)}`, '--set', `T=${nameOf(target)}`, '--json'];
  const commands = Object.entries(FILES).map(([file, textOf]) =>
    detldl('run', 'samples/connectivity.dldl', written(file, textOf(named)), ...options),
  );
  const results = measure(commands);
  Object.keys(FILES).forEach((file, index) => {
    const result = results[index];
    if (jsonField(result, 'verdict') !== 'accept') throw new Error(`${file} was not accepted`);
    const ratio = result.seconds / results[0].seconds;
    if (!file.endsWith('.dot')) worstRatio = Math.max(worstRatio, ratio);
    printRow(file, naming, figure(result.seconds), figure(result.megabytes, 0), figure(ratio));
  });
}
reportTarget(`CSV and facts take at most ${MAX_RATIO} times as long as JSON`, worstRatio <= MAX_RATIO);
