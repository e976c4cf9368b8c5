import type { Diagnostic } from '../support/errors.js';
import type { Span } from '../syntax/source.js';
import type { Expression, LocalSyntax, Name } from '../syntax/tree.js';
import type { Module } from './modules.js';
import type { RelationRef, RelationScope } from './relations.js';
import type { Change } from './rules/private-names.js';
import type { Meaning } from './sugar.js';

/** A `def`, or a term given apart from the file. `resolve` fills in what its body tells. */
export interface Definition {
  readonly kind: 'definition';
  readonly name: Name;
  readonly body: Expression;
  readonly scope: RelationScope;
  /** For each parameter, whether it is used as a term. It may be used as a relation too, or not at all. */
  readonly takesTerm: boolean[];
  /** The body with its names resolved, in postfix order, so that expanding it needs no recursion. */
  readonly code: Instruction[];
}

/** Each takes its operands off a stack of terms, and puts one term on it. */
export type Instruction = { readonly node: Expression } & (
  | { readonly op: 'apply'; readonly meaning: Meaning }
  | { readonly op: 'promise' }
  | { readonly op: 'power'; readonly exponent: number }
  | { readonly op: 'compare'; readonly sides: readonly { relation: RelationRef; now?: Span }[] }
  | { readonly op: 'parameter'; readonly position: number }
  | { readonly op: 'instance'; readonly module: Module; readonly relations: readonly RelationRef[] }
  /** `relations` has an entry for each parameter; the stack has a term for each that `takesTerm`. */
  | { readonly op: 'call'; readonly callee: Definition; readonly relations: readonly RelationRef[] }
  | { readonly op: 'change'; readonly change: Change; readonly relations: readonly RelationRef[] }
  /** Gives the local names their meaning, and puts on the term that empties their relations. */
  | { readonly op: 'local'; readonly locals: readonly LocalSyntax[]; readonly positions: readonly number[] }
  /** The word of `stored-labels.ts`. */
  | { readonly op: 'orStored'; readonly module: Module; readonly relations: readonly RelationRef[] }
  /** Takes a term off the stack and puts none on: an argument that is not used must still make sense. */
  | { readonly op: 'discard' }
  /** Leaves the stack alone. The warning applies if all of `relations` turn out to be registers. */
  | { readonly op: 'warn'; readonly relations: readonly RelationRef[]; readonly warning: () => Diagnostic }
);
