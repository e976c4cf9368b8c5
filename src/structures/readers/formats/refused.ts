// Formats that are known only so that they are refused by name, and never taken for something else.
import { InputError } from '../../../support/errors.js';
import type { Format, Opening } from '../format.js';

const HINT = 'save the graph as GraphML, GML, DOT, graph6 or a table of edges';
const ENDING = 4096;

function refused(
  title: string,
  extensions: string,
  marks: Pick<Format, 'signature' | 'recognises'> = {},
  hint = HINT,
): Format {
  const refusal = (): InputError =>
    new InputError(`this is ${title}, which cannot be read as a structure`, undefined, hint);
  return {
    name: title,
    extensions: extensions.match(/\w+/g) ?? [],
    ...marks,
    load: () => Promise.reject(refusal()),
  };
}

/** A line `# vertex` above its neighbours, each perhaps with a weight. Those lines would pass for comments. */
function isLgl({ start }: Opening): boolean {
  const lines = start.trim().split('\n').slice(0, 50);
  if (!lines[0].startsWith('# ')) return false;
  const heads = lines.filter((line) => line.startsWith('# ')).map((line) => line.slice(2));
  const rows = lines.filter((line) => !line.startsWith('# '));
  const weight = / [-\d.e+]+$/;
  const hasWeights = rows.every((row) => weight.test(row));
  const neighbours = rows.map((row) => (hasWeights ? row.replace(weight, '') : row));
  const isNumber = (name: string): boolean => /^\d+$/.test(name);
  // A comment names no element, and an edge list under one has names of one kind in both columns.
  if (rows.length === 0 || heads.every(isNumber)) return neighbours.every(isNumber);
  if (heads.some((head) => neighbours.includes(head))) return true;
  const isTuple = (name: string): boolean => /^\(.*\)$/.test(name);
  return (
    hasWeights && !neighbours.every(isNumber) && heads.every((head) => !head.includes(' ') || isTuple(head))
  );
}

/** The nodes with their labels, a line with only `#`, and then the edges. */
function isTgf({ start }: Opening): boolean {
  const [nodes, edges, more] = start.split(/^#[ \t]*\n/m);
  if (edges === undefined || more !== undefined || /^#/m.test(nodes)) return false;
  const ids: string[] = nodes.match(/^\S+/gm) ?? [];
  const ends = edges.trim().split(/\s+/, 2);
  return ids.length > 0 && new Set(ids).size === ids.length && ends.every((end) => ids.includes(end));
}

/** Its atoms would pass for the cells of a table, or for facts. The verdict is followed by statistics at most. */
export const clingoOutput = refused(
  'the output of clingo',
  '',
  {
    signature: /^(py)?clingo version \d/,
    recognises: ({ text }) =>
      /(\)|^Optimization:.*)\n+(SATISFIABLE|OPTIMUM FOUND)$/m.test(text.slice(-ENDING)),
  },
  'keep only the atoms of one answer, each with a full stop after it',
);

export const REFUSED_FORMATS = [
  refused('a labelled transition system in the Aldebaran format (.aut)', 'aut', {
    signature: /^\s*des\s*\(\s*\d+\s*,\s*\d+\s*,\s*\d+\s*\)(?!\s*\.)/,
  }),
  refused('a LEDA graph', 'leda gw', { signature: /^(#.*\n|\n)*LEDA\.GRAPH\b/ }),
  refused('a UCINET DL file', '', { signature: /^\s*dl[\s,]+n[rc]?\s*=/i }),
  refused('a GUESS graph (GDF)', 'gdf', { signature: /^\s*nodedef>/i }),
  refused('a Netdraw network (VNA)', 'vna', { signature: /^\s*\*(node|tie) data\b/i }),
  refused('a Tulip graph', 'tlp', { signature: /^\s*\(tlp\s/ }),
  refused('a Harwell-Boeing matrix', 'hb rua rsa', { signature: /^.*\n[ \d]+\n[RCPI][SUHZR][AE] {5}/i }),
  refused('a TSPLIB problem', 'tsp hcp', { signature: /^NAME ?:.*\n(COMMENT|TYPE) ?:/ }),
  refused("a listing of nauty's showg or listg", '', { signature: /^\s*Graph \d+, order \d+\./ }),
  refused("a script for nauty's dreadnaut", 'dre', {
    signature: /^(!.*\n|\s)*(\$=?\d+\s+)?n=\d+\s+(\$=?\d+\s+)?d?\s?g\s/,
  }),
  refused("a binary code of plantri's", '', { signature: /^>>(planar|edge|multi)_code/ }),
  refused('a Markdown table', '', { signature: /^\s*\|.*\n[ \t]*\|[ \t]*:?--+:?[ \t]*\|/ }),
  refused('RDF', 'ttl nt n3', { signature: /^\s*(@prefix\s|<\w+:[^\s>]*> <\w+:[^\s>]*> .* \.\n)/ }),
  refused('a graph in the format of the Large Graph Layout (LGL)', 'lgl', { recognises: isLgl }),
  refused('a Trivial Graph Format file (TGF)', 'tgf', { recognises: isTgf }),
  refused('a multiline adjacency list', 'multiline_adjlist'),
  refused("Cytoscape's simple interaction format (SIF)", 'sif'),
  refused('a hypergraph', 'hgr'),
  refused('YAML', 'yaml yml'),
  refused('a program', 'dldl'),
];
