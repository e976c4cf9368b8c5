// The JSON of NetworkX's node_link_data and adjacency_data, and of D3.
import { InputError } from '../../../support/errors.js';
import { quoted } from '../../../support/wording.js';
import { Elements } from '../../elements.js';
import type { ParseRequest, ReaderContext, SingleRelation } from '../../found.js';
import { isObject } from '../../json.js';
import { DIRECTIONS, Edges } from './edges.js';

const EDGE_FIELDS = ['links', 'edges', 'adjacency'];

export function readNodeLink(
  graph: unknown,
  { file, budget }: ReaderContext,
  { undirected }: ParseRequest,
): SingleRelation {
  const error = (message: string, pointer?: string, hint?: string): InputError =>
    new InputError(message, { file, pointer }, hint);
  const listAt = (value: unknown, pointer: string): unknown[] => {
    if (Array.isArray(value)) return value;
    throw error('this must be a list', pointer);
  };
  const fields = isObject(graph) ? EDGE_FIELDS.filter((field) => field in graph) : [];
  if (!isObject(graph) || fields.length !== 1)
    throw error('node-link JSON has "nodes", and either "links" or "edges"');
  const [field] = fields;
  const nodes = listAt(graph.nodes, 'nodes');
  const links = listAt(graph[field], field);
  const directionOf = (part: unknown, pointer?: () => string): boolean | undefined => {
    const word = isObject(part) ? (part.directed ?? undefined) : undefined;
    if (word === undefined) return undefined;
    const stated = typeof word === 'object' ? undefined : DIRECTIONS.get(String(word).toLowerCase());
    if (stated === undefined) throw error('"directed" must be true or false', pointer?.());
    return stated;
  };
  const byDefault = directionOf(graph) ?? (undirected ? false : undefined);
  const isDirected = (link: unknown, pointer: () => string): boolean => {
    const directed = directionOf(link, pointer) ?? byDefault;
    if (directed !== undefined) return directed;
    const hint = 'add "directed": true, or give --undirected';
    throw error('nothing says whether the edges of this node-link graph are directed', undefined, hint);
  };

  const key = ['id', 'name'].find((name) => nodes.some((node) => isObject(node) && name in node));
  const vertices = new Elements();
  nodes.forEach((node, index) => {
    const name = nameOf(!isObject(node) ? node : key === undefined ? index : node[key]);
    if (name === undefined)
      throw error(`this node has no ${key ?? 'id'} that can name it`, `nodes[${index}]`);
    if (vertices.add(name) !== index) throw error(`two nodes are named ${quoted(name)}`, `nodes[${index}]`);
  });
  // Where the nodes have no ids, D3 gives the ends of a link by their positions.
  const isPositional = key !== 'id' && nodes.every((node) => isObject(node) && typeof node.name !== 'number');
  const end = (link: unknown, side: string, pointer: () => string): number => {
    budget.tick();
    const value = isObject(link)
      ? link[side]
      : Array.isArray(link)
        ? link[Number(side === 'target')]
        : undefined;
    if (isPositional && typeof value === 'number' && value in nodes) return value;
    const name = nameOf(value);
    const vertex = name === undefined ? undefined : vertices.elementOf(name);
    if (vertex !== undefined) return vertex;
    throw error(name === undefined ? `this has no ${side}` : `no node is named ${quoted(name)}`, pointer());
  };

  const edges = new Edges();
  if (field === 'adjacency' && links.length !== nodes.length)
    throw error('this needs a list for each node', field);
  links.forEach((link, index) => {
    const pointer = (): string => `${field}[${index}]`;
    if (field !== 'adjacency')
      edges.add(end(link, 'source', pointer), end(link, 'target', pointer), isDirected(link, pointer));
    else
      for (const other of listAt(link, pointer()))
        edges.add(index, end(other, key ?? 'id', pointer), isDirected(other, pointer));
  });
  return edges.over(vertices);
}

/** A list was a tuple in Python, and is named as Python prints it, as it would be in an edge list. */
function nameOf(id: unknown): string | undefined {
  if (typeof id === 'string') return id;
  if (typeof id === 'number') return Math.abs(id) <= Number.MAX_SAFE_INTEGER ? String(id) : undefined;
  if (!Array.isArray(id)) return undefined;
  const parts = id.map((part) => (typeof part === 'string' ? `'${part}'` : nameOf(part)));
  return parts.includes(undefined) ? undefined : `(${parts.join(', ')}${parts.length === 1 ? ',' : ''})`;
}
