import { MAX_PROGRAM_BYTES } from '../support/size-limits.js';
import { operation } from '../syntax/build-tree.js';
import { printExpression } from '../syntax/print.js';
import type { Span } from '../syntax/source.js';
import type { Expression, Operator, OperandSyntax } from '../syntax/tree.js';
import { subterms } from './subterms.js';
import { PROMISE } from './sugar.js';
import type { Term } from './term.js';
import type { Condition, Operand } from './vocabulary.js';

const NOWHERE: Span = { source: { text: '' }, start: 0, end: 0 };

/**
 * The term as source text, with loops, modalities and past operators sugared again. A shared subterm is written out
 * at each use, which can take exponential space, so past `maxLength` the text is cut off with `…`.
 */
export function printTerm(root: Term, maxLength = MAX_PROGRAM_BYTES): string {
  const sugarer = new Sugarer();
  for (const term of subterms(root).sort((one, other) => one.id - other.id)) sugarer.add(term);
  return printExpression(sugarer.plain(root), maxLength);
}

/** Makes the expression for a term from those for its parts. */
class Sugarer {
  private readonly plainForms = new Map<Term, Expression>();
  private readonly underPastForms = new Map<Term, Expression>();

  add(term: Term): void {
    const sugared = this.sugar(term, this.plain);
    const loop = term.kind === 'seq' && sugared.kind === 'while' ? term.left : term;
    this.plainForms.set(
      term,
      loop.kind === 'iterate' && loop.promise !== undefined ? named(PROMISE, sugared) : sugared,
    );
    // The outer past operator would capture the `now`s of a frozen one. A converse, which leaves a test as it is,
    // stops them as the edge of a definition did.
    const underPast =
      term.kind === 'freeze' ? apply('converse', this.plain(term)) : this.sugar(term, this.underPast);
    this.underPastForms.set(term, underPast);
  }

  readonly plain = (term: Term): Expression => this.plainForms.get(term)!;

  private readonly underPast = (term: Term): Expression => this.underPastForms.get(term)!;

  /** `part` gives the expression for a part from which a `now` could reach the place of `term`. */
  private sugar(term: Term, part: (term: Term) => Expression): Expression {
    const { plain, underPast } = this;
    switch (term.kind) {
      case 'id':
        return named('id');
      case 'step':
        return named(term.action ?? 'any');
      case 'condition':
        return conditionExpression(term.condition, false);
      case 'freeze':
        return plain(term.body);
      case 'iterate':
      case 'converse':
        return apply(term.kind, plain(term.body));
      case 'since':
        return apply('since', underPast(term.left), underPast(term.right));
      case 'prev': {
        const sought = soughtBefore(term);
        return sought ? named('BE', underPast(sought)) : named('prev', underPast(term.body));
      }
      case 'not':
        return this.negation(term.body, part);
      case 'or': {
        const { left, right } = term;
        const isIf = left.kind === 'seq' && !left.isTest && isNegation(right, left.left);
        return isIf ? apply('if', part(left.left), part(left.right)) : apply('or', part(left), part(right));
      }
      case 'seq': {
        const { left, right } = term;
        if (
          left.kind === 'iterate' &&
          left.body.kind === 'seq' &&
          !left.isTest &&
          isNegation(right, left.body.left)
        ) {
          return apply('while', plain(left.body.left), plain(left.body.right));
        }
        return apply(term.isTest ? 'and' : 'seq', part(left), left.isTest ? part(right) : plain(right));
      }
    }
  }

  private negation(body: Term, part: (term: Term) => Expression): Expression {
    if (body.kind === 'id') return named('fail');
    if (body.kind === 'step' && body.action === null) return named('Last');
    if (body.kind === 'condition') return conditionExpression(body.condition, true);
    if (body.kind === 'not' && body.body.kind === 'seq' && !body.body.left.isTest && body.body.right.isTest) {
      return apply('diamond', part(body.body.left), this.plain(body.body.right));
    }
    if (body.kind === 'not' && !body.body.isTest) return named('dom', part(body.body));
    const sought = soughtBefore(body.kind === 'freeze' && part === this.plain ? body.body : body);
    return sought?.kind === 'not' ? named('BG', this.underPast(sought.body)) : apply('not', part(body));
  }
}

/** `p`, if the term is `BE(p)`. */
function soughtBefore(term: Term): Term | undefined {
  return term.kind === 'prev' && term.body.kind === 'since' && term.body.left.kind === 'id'
    ? term.body.right
    : undefined;
}

function isNegation(term: Term, test: Term): boolean {
  return test.isTest && term.kind === 'not' && term.body === test;
}

function conditionExpression(condition: Condition, negated: boolean): Expression {
  if (condition.kind === 'proposition')
    return negated ? apply('not', named(condition.name)) : named(condition.name);
  const side = ({ relation, now }: Operand): OperandSyntax => ({
    relation: { ...NOWHERE, text: relation },
    now: now ? NOWHERE : undefined,
  });
  const kind = negated ? 'unequal' : 'equal';
  return { kind, operands: [], span: NOWHERE, left: side(condition.left), right: side(condition.right) };
}

function apply(operator: Operator, ...operands: Expression[]): Expression {
  return operation(operator, NOWHERE, ...operands);
}

function named(name: string, ...operands: Expression[]): Expression {
  return { kind: 'use', operands, span: NOWHERE, name };
}
