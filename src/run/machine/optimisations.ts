import { CACHE_SIZE } from '../../structures/world.js';

/** Each can be switched off, for tests and benchmarks. None of them changes a verdict or a count. */
export interface Techniques {
  /** Registers that will not be read again do not tell configurations apart. */
  readonly deadRegisters: boolean;
  /** A look-around's results are kept for the next time it is asked. */
  readonly rememberLookArounds: boolean;
  /** Past tests with `now` use tuple sets where they can, and not only decision diagrams. */
  readonly tupleSets: boolean;
  /** Tests without loops, tests that count, and the candidates for a choice, are planned queries. They need tuple sets. */
  readonly queries: boolean;
  /** A value that has failed a query is tried again only when a change to a table may have helped it. */
  readonly agendas: boolean;
  /** A confluent loop is evaluated semi-naively. It needs queries. */
  readonly saturation: boolean;
  /** Where one of these is proved for every structure, the search tries only one order, or one value. */
  readonly confluentLoops: boolean;
  readonly keyedLoops: boolean;
  readonly swappableLoops: boolean;
  readonly symmetricChoices: boolean;
  /** Of the elements that this structure does not tell apart, one is tried. */
  readonly symmetry: boolean;
  readonly relaxation: boolean;
}

export type Technique = keyof Techniques;

export interface Optimisations extends Techniques {
  /** Multiplies the work that a technique waits for before it starts. With 0, small structures show it too. */
  readonly patience: number;
  readonly cacheSize: number;
}

export const DEFAULT_OPTIMISATIONS: Optimisations = {
  deadRegisters: true,
  rememberLookArounds: true,
  tupleSets: true,
  queries: true,
  agendas: true,
  saturation: true,
  confluentLoops: true,
  keyedLoops: true,
  swappableLoops: true,
  symmetricChoices: true,
  symmetry: true,
  relaxation: true,
  patience: 1,
  cacheSize: CACHE_SIZE,
};
