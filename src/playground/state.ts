import type { LookArounds } from '../library/automaton-dot.js';
import type { Comparison, RunOptions, Stage } from '../library/types.js';

/** `weak` and `strong` are LTLf too, and say what a plain `X` is. */
export const NOTATIONS = ['dldl', 'ltlf', 'weak', 'strong'] as const;
export type Notation = (typeof NOTATIONS)[number];

export const TABS = ['run', 'compare', 'invariance', 'explain'] as const;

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
  readonly choice: NonNullable<RunOptions['choice']> | 'replay';
  readonly seed: number;
  /** The text of the certificate to replay, or empty if there is none. */
  readonly certificate: string;
  readonly promises: boolean;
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
  readonly tab: (typeof TABS)[number];
  readonly stage: Stage;
  /** Null leaves it to the page, which draws them unless they are many. */
  readonly lookArounds: LookArounds | null;
  /** The registers whose sets are shown, as in `P,Q; M`. Empty for those that the term looks back at. */
  readonly show: string;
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
  certificate: '',
  promises: true,
  lookArounds: null,
  show: '',
  step: null,
  left: '(a ; b)^ ; a',
  right: 'a ; (b ; a)^',
  declared: false,
  on: 'paths',
  subset: false,
};

export const RUN_KEYS = [
  'notation',
  'program',
  'term',
  'structure',
  'options',
  'choice',
  'seed',
  'certificate',
  'promises',
] as const;
