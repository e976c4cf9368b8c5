// Checks the readers on real files: the edge lists in DATA/graphs, and Graphviz's examples as `gvpr` reads them.
// Usage: real-graphs.ts DATA [FOLDER OF DOT FILES]
import { isUtf8 } from 'node:buffer';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { gunzipSync } from 'node:zlib';
import { readStructure } from '../src/structures/read.js';
import { fingerprint, graphOf, type Graph } from './support/named-graphs.js';

/** Where Debian's graphviz-doc puts its examples. */
const [data = '', dotFolder = '/usr/share/doc/graphviz'] = process.argv.slice(2);
const SOURCES_PER_GRAPH = 2;

function plainEdgeList(content: Buffer): Graph {
  const lines = content.toString().split('\n');
  const edges = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(' ').slice(0, 2));
  return { vertices: [...new Set(edges.flat())], edges };
}

function graphvizReading(content: Buffer): Graph {
  const edge = (from: string, to: string): string =>
    `printf("%s\\037%s\\036", $.${from}.name, $.${to}.name);`;
  const script = `N { printf("%s\\036", $.name); } E { ${edge('tail', 'head')} if (!isDirect($G)) ${edge('head', 'tail')} }`;
  const output = execFileSync('gvpr', [script], { input: content, stdio: 'pipe' });
  const records = output
    .toString(isUtf8(output) ? 'utf8' : 'latin1')
    .split('\x1e')
    .slice(0, -1);
  const rows = records.map((record) => record.split('\x1f'));
  return {
    vertices: rows.filter((row) => row.length === 1).flat(),
    edges: rows.filter((row) => row.length === 2),
  };
}

function reachedFrom(source: string, { edges }: Graph): Set<string> {
  const reached = new Set([source]);
  for (const vertex of reached) for (const [from, to] of edges) if (from === vertex) reached.add(to);
  return reached;
}

/** The file goes in on standard input, so its format is guessed from its text alone. */
function verdict(content: Buffer, source: string, target: string): string {
  const set = (input: string, name: string): string[] => [
    '--set',
    `${input}="${name.replaceAll('"', '""')}"`,
  ];
  const command = [
    'run',
    'samples/connectivity.dldl',
    '-',
    '--json',
    ...set('S', source),
    ...set('T', target),
  ];
  const { stdout } = spawnSync(process.execPath, ['dist/cli/detldl.js', ...command], { input: content });
  return JSON.parse(stdout.toString()).verdict;
}

async function check(folder: string, pattern: RegExp, reference: (content: Buffer) => Graph): Promise<void> {
  const files = existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => pattern.test(name))
    : [];
  if (files.length === 0) return console.log(`skipped: no graphs in ${folder}`);
  const faults: string[] = [];
  let verdicts = 0;
  for (const file of files.sort()) {
    const stored = readFileSync(join(folder, file));
    const content = file.endsWith('.gz') ? gunzipSync(stored) : stored;
    const graph = reference(content);
    const ours = graphOf((await readStructure({ name: file, content: stored })).structure);
    if (fingerprint(ours) !== fingerprint(graph)) faults.push(`${file}: other vertices or edges`);
    const step = Math.ceil(graph.vertices.length / SOURCES_PER_GRAPH);
    for (const source of graph.vertices.filter((_, at) => at % step === 0)) {
      const reached = reachedFrom(source, graph);
      const targets = {
        accept: [...reached].at(-1),
        reject: graph.vertices.findLast((vertex) => !reached.has(vertex)),
      };
      for (const [expected, target] of Object.entries(targets)) {
        if (target === undefined) continue;
        verdicts++;
        const found = verdict(content, source, target);
        if (found !== expected) faults.push(`${file}: ${found} from ${source} to ${target}`);
      }
    }
  }
  console.log(
    [`${folder}: ${files.length} graphs, ${verdicts} verdicts, ${faults.length} wrong`, ...faults].join(
      '\n  ',
    ),
  );
  if (faults.length > 0) process.exitCode = 1;
}

await check(join(data, 'graphs'), /\.edgelist$/, plainEdgeList);
if (spawnSync('gvpr', ['-V']).error) console.log('skipped: gvpr is not installed');
else await check(dotFolder, /\.(gv|dot)(\.gz)?$/, graphvizReading);
