// Formats that are known only so that they are refused by name, and never taken for something else.
import { InputError } from '../../../support/errors.js';
import type { Format } from '../format.js';

const HINT = 'save the graph as GraphML, GML, DOT or a table of edges';

function refused(title: string, extensions: string, opening?: RegExp): Format {
  return {
    name: title,
    title,
    extensions: extensions.split(' '),
    recognises: ({ start }) => opening?.test(start) ?? false,
    load: () =>
      Promise.reject(
        new InputError(`this is ${title}, which cannot be read as a structure`, undefined, HINT),
      ),
  };
}

export const REFUSED_FORMATS = [
  refused('a Matrix Market file', 'mtx', /^%%MatrixMarket/i),
  refused('a Pajek network', 'paj', /^\*(vertices|network)\b/im),
  refused('a GML graph', 'gml', /^graph\s*\[/m),
  refused('a GEXF graph', 'gexf'),
  refused('an adjacency list', 'adjlist'),
  refused('a Trivial Graph Format file', 'tgf'),
  refused('a program', 'dldl'),
];
