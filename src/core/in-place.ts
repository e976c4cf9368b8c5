import { type Expression, type Name, subexpressions } from '../syntax/tree.js';
import { isBareName, nameOf } from './resolve.js';
import { BUILT_INS } from './sugar.js';

/** The names of terms that come with no declarations, in order of first use. */
export interface ImpliedNames {
  readonly actions: Name[];
  readonly propositions: Name[];
  readonly registers: Name[];
}

const TEMPORAL = new Set(['next', 'prev', 'E', 'G', 'BE', 'BG']);

/** A name that stands anywhere as a condition is a proposition, one that is compared a register, any other an action. */
export function impliedNames(expressions: readonly Expression[]): ImpliedNames {
  const terms = new Map<string, Name>();
  const registers = new Map<string, Name>();
  const propositions = new Set<string>();
  const conditions = new Set<Expression>();
  for (const node of expressions.flatMap(subexpressions)) {
    for (const condition of conditionsOf(node, conditions.has(node))) conditions.add(condition);
    if (node.kind === 'equal' || node.kind === 'unequal') {
      for (const { relation } of [node.left, node.right]) registers.set(relation.text, relation);
    } else if (isBareName(node) && !BUILT_INS.has(node.name)) {
      terms.set(node.name, nameOf(node));
      if (conditions.has(node)) propositions.add(node.name);
    }
  }
  return {
    actions: [...terms.values()].filter(({ text }) => !propositions.has(text)),
    propositions: [...terms.values()].filter(({ text }) => propositions.has(text)),
    registers: [...registers.values()],
  };
}

/** The operands of `node` that stand as conditions. */
function conditionsOf(node: Expression, isCondition: boolean): readonly Expression[] {
  switch (node.kind) {
    case 'test':
    case 'and':
    case 'since':
      return node.operands;
    case 'not':
    case 'or':
      return isCondition ? node.operands : [];
    case 'use':
      return TEMPORAL.has(node.name) ? node.operands : [];
    case 'if':
    case 'ifElse':
    case 'while':
      return [node.operands[0]];
    case 'repeat':
    case 'diamond':
    case 'box':
    case 'backDiamond':
    case 'backBox':
      return [node.operands[1]];
    default:
      return [];
  }
}
