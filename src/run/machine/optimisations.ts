/** Switches for tests and benchmarks. None of them changes a verdict or a count. */
export interface Optimisations {
  /** Registers that will not be read again do not tell configurations apart. */
  readonly deadRegisters: boolean;
  /** A look-around's results are kept for the next time it is asked. */
  readonly rememberLookArounds: boolean;
  /** Past tests with `now` use tuple sets where they can, and not only decision diagrams. */
  readonly tupleSets: boolean;
  /** A choice leaves out the elements that the test after it would refuse. */
  readonly filters: boolean;
  /** A candidate that has failed is tried again only when a tuple that it read has changed. */
  readonly agendas: boolean;
  /** Tests and rounds of a few choices are searched by plain recursion. */
  readonly shallowSearch: boolean;
  /** Where one of these is proved for every structure, the search tries only one order, or one value. */
  readonly confluentLoops: boolean;
  readonly keyedLoops: boolean;
  readonly swappableLoops: boolean;
  readonly symmetricChoices: boolean;
  /** Of the elements that this structure does not tell apart, one is tried. */
  readonly symmetry: boolean;
  readonly relaxation: boolean;
  /** Use each technique at once, not only when the search has grown large enough to repay it. */
  readonly eager: boolean;
  /** Told whenever a technique takes effect, so that a test can show that it did. */
  readonly onUse?: (technique: Technique) => void;
}

export type Technique = Exclude<keyof Optimisations, 'eager' | 'onUse'>;

export const DEFAULT_OPTIMISATIONS: Optimisations = {
  deadRegisters: true,
  rememberLookArounds: true,
  tupleSets: true,
  filters: true,
  agendas: true,
  shallowSearch: true,
  confluentLoops: true,
  keyedLoops: true,
  swappableLoops: true,
  symmetricChoices: true,
  symmetry: true,
  relaxation: true,
  eager: false,
};
