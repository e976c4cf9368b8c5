import type { Comparison, RunOptions, Stage } from '../library/types.js';

/** `weak` and `strong` are LTLf too, and say what a plain `X` is. */
export const NOTATIONS = ['dldl', 'ltlf', 'weak', 'strong'] as const;
export type Notation = (typeof NOTATIONS)[number];

export interface ProgramInput {
  readonly notation: Notation;
  /** A program, a bare term, an automaton file, or a formula. */
  readonly program: string;
  /** Empty for `main`. */
  readonly term: string;
}

export interface StructureInput {
  readonly structure: string;
  /** The options that say how a structure is read, as on the command line. */
  readonly options: string;
}

export interface RunInput extends ProgramInput, StructureInput {
  readonly choice: NonNullable<RunOptions['choice']>;
  readonly seed: number;
}

export interface CompareInput {
  readonly notation: Notation;
  readonly program: string;
  readonly left: string;
  readonly right: string;
  /** Whether the two terms use the declarations of the program. */
  readonly declared: boolean;
  readonly on: Comparison['on'];
  readonly subset: boolean;
}

/** All that the page shows follows from this, and its address holds it. */
export interface PageState extends RunInput, CompareInput {
  readonly tab: 'run' | 'compare';
  readonly stage: Stage;
  /** How many steps of the run have been made on the screen, or null if there is no run. */
  readonly step: number | null;
}

export interface Sample {
  readonly group: string;
  readonly title: string;
  readonly state: Partial<PageState>;
}

/** What the command writes into the page. */
export interface PageContent {
  readonly start: Partial<PageState>;
  readonly samples: readonly Sample[];
}

export const BLANK_STATE: PageState = {
  tab: 'run',
  notation: 'dldl',
  program: '',
  term: '',
  structure: '',
  options: '',
  stage: '2dfa',
  choice: 'search',
  seed: 0,
  step: null,
  left: '(a ; b)^ ; a',
  right: 'a ; (b ; a)^',
  declared: false,
  on: 'paths',
  subset: false,
};

export const RUN_KEYS = ['notation', 'program', 'term', 'structure', 'options', 'choice', 'seed'] as const;
