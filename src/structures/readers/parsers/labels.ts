import { quoted } from '../../../support/wording.js';
import { Elements } from '../../elements.js';
import type { ReaderContext } from '../../found.js';
import type { Domain } from '../../structure.js';

/**
 * The vertices under their labels, where a writer has numbered them. One without a label keeps its id.
 * If the labels do not tell all vertices apart, the ids stay, so none are merged.
 */
export function byLabel(
  ids: Domain,
  labels: ReadonlyMap<number, string>,
  { file, notes, budget }: ReaderContext,
): Domain {
  if (labels.size === 0) return ids;
  const names = new Elements();
  for (let vertex = 0; vertex < ids.size; vertex++) {
    budget.tick();
    const name = labels.get(vertex) ?? ids.nameOf(vertex);
    if (names.add(name) === vertex) continue;
    notes.push({
      message: `named the vertices by their ids, since two have the label ${quoted(name)}`,
      place: { file },
    });
    return ids;
  }
  return names;
}

/** Is it a DOT or GraphML file of igraph's, which numbers the vertices and puts their names in an attribute? */
export function isByIgraph(text: string): boolean {
  return /(\/\*|<!--) Created by igraph\b/.test(text.slice(0, 1000));
}

/** `--set` may still give a vertex by its id, where no name is spelt like it. */
export function withIdsAsAliases(names: Domain, ids: Domain): Domain {
  return {
    size: names.size,
    nameOf: (vertex) => names.nameOf(vertex),
    elementOf: (name) => names.elementOf(name) ?? ids.elementOf(name),
  };
}
