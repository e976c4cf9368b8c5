import type { Formula, Term } from '../../logic/formula.js';
import type { StepFact } from '../theory/facts.js';
import type { Registers } from './fact-formulas.js';

export type Claim = (node: Node) => Formula;

/** A node of a model, as formulas speak of it. */
export interface Node {
  readonly registers: Registers;
  /** Terms that settle what a term can find out from here: looking only ahead, or back too. */
  identity(looksBack: boolean): readonly Term[];
  /** That a run may end here. */
  halts(): Formula;
  /** `step` only says which children matter. The claim must check the step itself. */
  someChild(step: StepFact | null, claim: Claim): Formula;
  someParent(claim: Claim): Formula;
  /**
   * That `goal` holds of an ancestor, and `between` of all the nodes between that and this.
   * Absent where going from parent to parent ends, at the root or at a node that has this method.
   */
  readonly someAncestor?: (goal: Claim, between: Claim) => Formula;
}

/** All the models of one kind. */
export interface Models {
  /** Where both sides begin. */
  readonly start: Node;
  /** What is true in each of them of the symbols that have been used so far. */
  axioms(): Formula;
}
