import { type Span, errorAt } from '../syntax/source.js';
import { type Term, TermPool } from './term.js';
import type { Condition } from './vocabulary.js';

/**
 * A term under construction. Which past operator a `now` belongs to depends on what is built around it, so
 * there are two versions, which are the same object when no `now` has met a past operator.
 */
export interface Draft {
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

  step(action: string | null): Draft {
    return leaf(this.pool.step(action));
  }

  condition(condition: Condition, now?: Span): Draft {
    return leaf(this.pool.condition(condition), now);
  }

  not(body: Draft): Draft {
    const settled = this.pool.unary('not', body.settled);
    const travelling = body.travelling === body.settled ? settled : this.pool.unary('not', body.travelling);
    return { settled, travelling, unbound: body.unbound, length: 1 };
  }

  /** `p?`. */
  test(body: Draft): Draft {
    return body.settled.isTest ? body : this.not(this.not(body));
  }

  or(left: Draft, right: Draft): Draft {
    return this.join('or', left, right, Math.max(left.length, right.length));
  }

  seq(left: Draft, right: Draft): Draft {
    if (!left.settled.isTest) return this.join('seq', left, closed(right), left.length + right.length);
    return this.join('seq', left, right, right.settled.isTest ? 1 : left.length + right.length);
  }

  iterate(body: Draft): Draft {
    return this.enclose('iterate', body);
  }

  converse(body: Draft): Draft {
    return this.enclose('converse', body);
  }

  prev(body: Draft): Draft {
    return this.past(this.pool.unary('prev', this.test(body).travelling));
  }

  since(left: Draft, right: Draft): Draft {
    return this.past(this.pool.binary('since', this.test(left).travelling, this.test(right).travelling));
  }

  private past(travelling: Term): Draft {
    const settled = travelling.hasFreeNow ? this.pool.unary('freeze', travelling) : travelling;
    return { settled, travelling, unbound: undefined, length: 1 };
  }

  private enclose(kind: 'iterate' | 'converse', body: Draft): Draft {
    const settled = this.pool.unary(kind, closed(body).settled);
    return { settled, travelling: settled, unbound: undefined, length: body.length };
  }

  private join(kind: 'seq' | 'or', left: Draft, right: Draft, length: number): Draft {
    const settled = this.pool.binary(kind, left.settled, right.settled);
    const differs = left.travelling !== left.settled || right.travelling !== right.settled;
    const travelling = differs ? this.pool.binary(kind, left.travelling, right.travelling) : settled;
    return { settled, travelling, unbound: left.unbound ?? right.unbound, length };
  }
}

/** At the edge of a definition or an argument, only a `now` that has met no past operator goes on. */
export function atEdge(draft: Draft): Draft {
  return draft.travelling === draft.settled ? draft : { ...draft, travelling: draft.settled };
}

/** Where no `now` can go on. */
export function closed(draft: Draft): Draft {
  if (!draft.unbound) return atEdge(draft);
  throw errorAt(
    draft.unbound,
    "this 'now' belongs to no past operator",
    "'now' must stand under prev, since, BE or BG, with no step, loop or converse in between",
  );
}

function leaf(term: Term, unbound?: Span): Draft {
  return { settled: term, travelling: term, unbound, length: 1 };
}
