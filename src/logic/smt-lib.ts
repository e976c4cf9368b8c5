import { EQUALS, type Formula, type Formulas, type Term, isNegated } from './formula.js';

export interface Theorem {
  readonly title: string;
  readonly formula: Formula;
}

/** An SMT-LIB 2 script with one `check-sat` for each theorem, which is `unsat` just if the theorem is valid. */
export function smtLibText(theorems: readonly Theorem[], formulas: Formulas): string {
  const lines = ['(set-logic UF)', '(declare-sort U 0)'];
  const declared = new Set<string>();
  // Users' names stand only in comments, so they can neither clash nor end a symbol.
  const comment = (text: string): string => `; ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;
  const declare = (symbol: string, declaration: () => string): string => {
    if (!declared.has(symbol)) lines.push(declaration());
    declared.add(symbol);
    return symbol;
  };
  const termText = (term: Term): string =>
    term < 0
      ? `x${~term}`
      : declare(`c${term}`, () => `(declare-const c${term} U) ${comment(formulas.constants[term])}`);
  const applied = (symbol: string, operands: string[]): string =>
    operands.length > 0 ? `(${symbol} ${operands.join(' ')})` : symbol;
  const predicateText = (predicate: number): string => {
    const { name, arity } = formulas.predicates[predicate];
    const sorts = Array(arity).fill('U').join(' ');
    return predicate === EQUALS
      ? '='
      : declare(`p${predicate}`, () => `(declare-fun p${predicate} (${sorts}) Bool) ${comment(name)}`);
  };
  const text = (formula: Formula): string => {
    if (isNegated(formula)) return `(not ${text(formula - 1)})`;
    const node = formulas.node(formula);
    if (node.kind === 'atom') return applied(predicateText(node.predicate), node.terms.map(termText));
    if (node.kind === 'and' && node.parts.length === 0) return 'true';
    const free = node.free.map(termText);
    const symbol = declare(`f${formula}`, () => {
      const body =
        node.kind === 'and'
          ? applied('and', node.parts.map(text))
          : `(exists ((${termText(node.variable)} U)) ${text(node.body)})`;
      return `(define-fun f${formula} (${free.map((variable) => `(${variable} U)`).join(' ')}) Bool ${body})`;
    });
    return applied(symbol, free);
  };
  for (const { title, formula } of theorems) {
    lines.push('', comment(title));
    const claim = text(formula);
    lines.push(`(push 1) (assert (not ${claim})) (check-sat) (pop 1)`);
  }
  return `${lines.join('\n')}\n`;
}
