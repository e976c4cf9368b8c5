import type { Structure } from '../../src/structures/structure.js';

export interface Graph {
  readonly vertices: string[];
  readonly edges: string[][];
}

/** The domain and the relation `E`, by their names. */
export function graphOf({ domain, relations }: Structure): Graph {
  const names = [...relations.get('E')!.tuples].map((element) => domain.nameOf(element));
  return {
    vertices: Array.from({ length: domain.size }, (_, element) => domain.nameOf(element)),
    edges: Array.from({ length: names.length / 2 }, (_, at) => names.slice(2 * at, 2 * at + 2)),
  };
}

/** The same for two graphs just if they are equal. */
export function fingerprint({ vertices, edges }: Graph): string {
  return JSON.stringify([
    vertices.toSorted(),
    [...new Set(edges.map((edge) => JSON.stringify(edge)))].sort(),
  ]);
}
