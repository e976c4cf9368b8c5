// Random graphs, written by other tools in all their formats, must each be read back exactly or refused.
// GRAPHS and SEED in the environment say how many, and which.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { readStructure, type ReadOptions } from '../src/structures/read.js';
import { InputError } from '../src/support/errors.js';
import { isInstalled, reportTarget, scratchFolder, skip, startTable } from './measure.js';
import { fingerprint, graphOf, type Graph } from './support/named-graphs.js';

/** Debian's, which has Debian's packages. */
const PYTHON = '/usr/bin/python3';
const { GRAPHS: count = '200', SEED: seed = '1' } = process.env;

interface Written extends Graph {
  readonly writer: string;
  readonly path: string;
  /** The file cannot say so, and its user would give --undirected. */
  readonly undirected: boolean;
  /** What its user would add after a refusal. */
  readonly options: ReadOptions;
}

type Outcome = 'exact' | 'refused' | 'undecidable' | 'misread';

/** A 2 by 2 matrix of whole weights can be, byte for byte, an everyday list of two edges, and is read as that. */
const TWO_EDGES = /^(\d+[ ,]\d+\n){2}$/;

async function outcomeOf(written: Written, name: string, options: ReadOptions = {}): Promise<Outcome> {
  const { path, undirected } = written;
  const source = statSync(path).isDirectory()
    ? {
        name,
        files: readdirSync(path).map((file) => ({ name: file, content: readFileSync(join(path, file)) })),
      }
    : { name, content: readFileSync(path) };
  try {
    const binding = { inputs: [{ name: 'E', arity: 2 }] };
    const { structure } = await readStructure(source, { ...options, undirected, binding });
    if (fingerprint(graphOf(structure)) === fingerprint(written)) return 'exact';
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
  if ('content' in source && written.options.format === 'matrix' && TWO_EDGES.test(String(source.content)))
    return 'undecidable';
  const shown = 'content' in source ? JSON.stringify(String(source.content).slice(0, 200)) : path;
  console.error(
    `misread: ${written.writer}, as ${name.split('-').at(-1)} with ${JSON.stringify(options)}: ${shown}`,
  );
  return 'misread';
}

if (
  spawnSync(PYTHON, ['-c', 'import igraph, networkx, pandas, scipy']).status !== 0 ||
  !isInstalled('nauty-listg')
)
  skip("this needs Debian's python3-networkx, python3-igraph, python3-scipy, python3-pandas and nauty");
const manifest = execFileSync(PYTHON, ['bench/support/write-graphs.py', scratchFolder(), count, seed], {
  encoding: 'utf8',
  maxBuffer: Infinity,
});

const COLUMNS = [
  'Files',
  'Exact',
  'Exact with options',
  'Refused',
  'Taken for two edges',
  'Misread',
  'Misread with no name',
] as const;
const tallies = new Map<string, Record<string, number>>();
for (const line of manifest.trim().split('\n')) {
  const written: Written = JSON.parse(line);
  const plain = await outcomeOf(written, written.path);
  const outcome = plain === 'refused' ? await outcomeOf(written, written.path, written.options) : plain;
  const exact = plain === 'exact' ? 'Exact' : 'Exact with options';
  const counted = [
    'Files',
    { exact, refused: 'Refused', undecidable: 'Taken for two edges', misread: 'Misread' }[outcome],
  ];
  // On standard input there is no extension to go by.
  if ((await outcomeOf(written, '<stdin>')) === 'misread') counted.push('Misread with no name');
  for (const row of [written.writer, 'all']) {
    const tally = tallies.get(row) ?? {};
    for (const column of counted) tally[column] = (tally[column] ?? 0) + 1;
    tallies.set(row, tally);
  }
}
const printRow = startTable('Writer', ...COLUMNS);
for (const [writer, tally] of [...tallies].sort(
  ([one], [other]) => Number(one === 'all') - Number(other === 'all'),
))
  printRow(writer, ...COLUMNS.map((column) => tally[column] ?? 0));
const all = tallies.get('all')!;
reportTarget('no other file is misread under its own name', !all['Misread']);
