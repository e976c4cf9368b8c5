import { type Span, errorAt } from '../syntax/source.js';
import { promised } from './promise.js';
import { type Term, TermPool } from './term.js';
import type { Condition } from './vocabulary.js';

/**
 * A term under construction. Which past operator a `now` belongs to depends on what is built around it, so
 * there are two versions, which are the same object when no `now` has met a past operator.
 */
export interface PendingTerm {
  /** For when each `now` goes no further: the outermost past operators are frozen. */
  readonly settled: Term;
  /** For when they all go on to meet another past operator, and so are still free. */
  readonly travelling: Term;
  /** A `now` that has met no past operator yet. */
  readonly unbound?: Span;
  /** The most steps in sequence, each of which takes a state of the `2afa`. */
  readonly length: number;
}

/** The core operators, with the scope rule of `now`. */
export class TermBuilder {
  readonly pool = new TermPool();
  readonly id = leaf(this.pool.id);

  step(action: string | null): PendingTerm {
    return leaf(this.pool.step(action));
  }

  condition(condition: Condition, now?: Span): PendingTerm {
    return leaf(this.pool.condition(condition), now);
  }

  not(body: PendingTerm): PendingTerm {
    const settled = this.pool.unary('not', body.settled);
    const travelling = body.travelling === body.settled ? settled : this.pool.unary('not', body.travelling);
    return { settled, travelling, unbound: body.unbound, length: 1 };
  }

  /** `p?`. */
  test(body: PendingTerm): PendingTerm {
    return body.settled.isTest ? body : this.not(this.not(body));
  }

  or(left: PendingTerm, right: PendingTerm): PendingTerm {
    return this.join('or', left, right, Math.max(left.length, right.length));
  }

  seq(left: PendingTerm, right: PendingTerm): PendingTerm {
    if (!left.settled.isTest) return this.join('seq', left, closed(right), left.length + right.length);
    return this.join('seq', left, right, right.settled.isTest ? 1 : left.length + right.length);
  }

  iterate(body: PendingTerm): PendingTerm {
    return this.enclose('iterate', body);
  }

  converse(body: PendingTerm): PendingTerm {
    return this.enclose('converse', body);
  }

  promise(body: PendingTerm, name: string): PendingTerm {
    const settled = promised(body.settled, name, this.pool);
    return {
      ...body,
      settled,
      travelling: body.travelling === body.settled ? settled : promised(body.travelling, name, this.pool),
    };
  }

  prev(body: PendingTerm): PendingTerm {
    return this.past(this.pool.unary('prev', this.test(body).travelling));
  }

  since(left: PendingTerm, right: PendingTerm): PendingTerm {
    return this.past(this.pool.binary('since', this.test(left).travelling, this.test(right).travelling));
  }

  private past(travelling: Term): PendingTerm {
    const settled = travelling.hasFreeNow ? this.pool.unary('freeze', travelling) : travelling;
    return { settled, travelling, unbound: undefined, length: 1 };
  }

  private enclose(kind: 'iterate' | 'converse', body: PendingTerm): PendingTerm {
    const settled = this.pool.unary(kind, closed(body).settled);
    return { settled, travelling: settled, unbound: undefined, length: body.length };
  }

  private join(kind: 'seq' | 'or', left: PendingTerm, right: PendingTerm, length: number): PendingTerm {
    const settled = this.pool.binary(kind, left.settled, right.settled);
    const differs = left.travelling !== left.settled || right.travelling !== right.settled;
    const travelling = differs ? this.pool.binary(kind, left.travelling, right.travelling) : settled;
    return { settled, travelling, unbound: left.unbound ?? right.unbound, length };
  }
}

/** At the edge of a definition or an argument, only a `now` that has met no past operator goes on. */
export function atEdge(pending: PendingTerm): PendingTerm {
  return pending.travelling === pending.settled ? pending : { ...pending, travelling: pending.settled };
}

/** Where no `now` can go on. */
export function closed(pending: PendingTerm): PendingTerm {
  if (!pending.unbound) return atEdge(pending);
  throw errorAt(
    pending.unbound,
    "this 'now' belongs to no past operator",
    "'now' must stand under prev, since, BE or BG, with no step, loop or converse in between",
  );
}

function leaf(term: Term, unbound?: Span): PendingTerm {
  return { settled: term, travelling: term, unbound, length: 1 };
}
